// A containing 2-sort as a designer might write it: the comparison runs from the most significant bit down.
module sort2 #(parameter B = 16) (
  input [B-1:0] g, h,
  output reg [B-1:0] max, min
);
  integer i;
  reg s1, s2, next1, next2;
  always @* begin
    {s1, s2} = 2'b00;
    for (i = B - 1; i >= 0; i = i - 1) begin
      max[i] = g[i] & (h[i] | ~s2) | h[i] & ~s1;
      min[i] = h[i] & (g[i] | s1) | g[i] & s2;
      next1 = s1 & (~s2 | ~g[i]) | ~s2 & g[i];
      next2 = s2 & (~s1 | ~h[i]) | ~s1 & h[i];
      {s1, s2} = {next1, next2};
    end
  end
endmodule
