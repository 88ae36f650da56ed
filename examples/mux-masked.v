// The same multiplexer with the third term, a & b, which masks a metastable select.
module mux (input s, input a, input b, output y);
  assign y = (s & a) | (~s & b) | (a & b);
endmodule
