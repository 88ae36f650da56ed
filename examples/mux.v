// A two-term multiplexer. With s metastable, y is too, even when a and b are both 1.
module mux (input s, input a, input b, output y);
  wire not_s, take_a, take_b;
  not (not_s, s);
  and (take_a, s, a);
  and (take_b, not_s, b);
  or (y, take_a, take_b);
endmodule
