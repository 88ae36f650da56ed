/** A small library with one cell of each sort that the readers treat differently. */
export const SAMPLE_LIBRARY = `/* caf\u00e9 */ library (sample) {
  capacitive_load_unit (1, pf);
  lu_table_template (t) { index_1 ("1, \\
    2"); }
  cell (INV) { area : 1; pin (A) { direction : input; } pin (Y) { direction : output; function : "A'"; } }
  cell ("MUX") {
    area : 4.5
    pg_pin (VDD) { pg_type : primary_power; }
    pin (A, B, S) { direction : input; }
    pin (Y) { direction : "output"; function : !S A + S B ; timing () { values ("1, 2"); } }
  }
  cell (HA) {
    area : 6;
    pin (A, B) { direction : input; }
    pin (S) { direction : output; function : "A^B"; }
    pin (C) { direction : output; function : "A&B"; }
  }
  cell (DFF) {
    area : 9;
    ff (IQ, IQN) { next_state : "D"; clocked_on : "CK"; clear : "RN'"; }
    pin (D, CK, RN) { direction : input; }
    pin (Q) { direction : output; function : "IQ"; }
    pin (QN) { direction : output; function : "IQN"; }
  }
  cell (GATE) {
    statetable ("CK E", "S") { table : "L L : - : L, L H : - : H, H - : - : N"; }
    pin (CK, E) { direction : input; }
    pin (Y) { direction : output; state_function : "CK * S"; }
  }
  cell (TBUF) {
    pin (A, E) { direction : input; }
    pin (Y) { direction : output; function : "A"; three_state : "!E"; }
  }
  cell (MIX) { pin (A, B, C) { direction : input; } pin (Y) { direction : output; function : "A*B^C"; } }
  cell (FILL) { area : 0.25; }
}
`;

const cell = (type, connections) => ({ type, parameters: {}, connections });

/** One circuit in every format: y is a two-term multiplexer, and the register q holds y. */
export const SAMPLES = {
  'sample.v': `\`timescale 1ns/1ps
// caf\u00e9
module both(input [1:0] x, output y);
  and #1 g(y, x[0], x[1]);
endmodule
(* top = 1, src = "a;b" *)
module sample(a, s, y, q);
  input [1:0] a; input s; output y; output reg q;
  wire [1:0] t;
  both u0(.x({a[0], ~s}), .y(t[0])), u1({a[1], s}, t[1]);
  assign y = |t /* either */ & 1'b1;
  always @(posedge s) q <= y;
endmodule
`,
  'sample.json': `${JSON.stringify(
    {
      creator: 'caf\u00e9',
      modules: {
        sample: {
          ports: {
            a: { direction: 'input', bits: [2, 3] },
            s: { direction: 'input', bits: [4] },
            y: { direction: 'output', bits: [5] },
            q: { direction: 'output', bits: [6] },
          },
          cells: {
            m: cell('$_MUX_', { A: [2], B: [3], S: [4], Y: [5] }),
            r: cell('$_DFF_P_', { C: [4], D: [5], Q: [6] }),
          },
          netnames: { out: { hide_name: 0, bits: [5], attributes: { keep: 1 } } },
        },
      },
    },
    undefined,
    1,
  )}\n`,
  'sample.blif': `# caf\u00e9
.model sample
.inputs a[0] a[1] \\
 s
.outputs y q
.latch y q re s 0
.names a[0] a[1] s y
1-0 1
-11 1
.end
`,
  'sample.bench': `# caf\u00e9
INPUT(a[0])
INPUT(a[1])
INPUT(s)
OUTPUT(y)
OUTPUT(q)
q = DFF(y)
y = OR(t0, t1)
t0 = AND(a[0], n)
t1 = AND(a[1], s)
n = NOT(s)
`,
  'sample.aag':
    'aag 7 3 1 2 3\n2\n4\n6\n8 15\n15\n8\n10 7 2\n12 6 4\n14 13 11\ni0 a[0]\ni1 a[1]\ni2 s\no0 y\no1 q\nc\ncaf\u00e9\n',
  'sample.aig':
    'aig 7 3 1 2 3\n15\n15\n8\n\x03\x05\x06\x02\x01\x02i0 a[0]\ni1 a[1]\ni2 s\no0 y\no1 q\nc\n\0\n',
};
