// A wide register that mixes its input into its state.
module scrambler #(parameter WIDTH = 4000) (input clk, input [WIDTH-1:0] d, output reg [WIDTH-1:0] q);
    always @(posedge clk) q <= d ^ {q[WIDTH-2:0], q[WIDTH-1]};
endmodule
