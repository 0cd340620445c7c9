// A clock of hz * MULTIPLY / DIVIDE, which starts when hz is no longer 0. Edge k comes k half
// periods after that, rounded down to a picosecond. The odd edges rise; if IN_PHASE, the even ones
// do. Every edge is later by PHASE, in thousandths of a degree, and by DELAY_PS, which is taken
// modulo the period.
module lcdcosim_clock #(
    parameter integer MULTIPLY = 1, DIVIDE = 1, PHASE = 0, DELAY_PS = 0,
    parameter [0:0] IN_PHASE = 0
) (
    input wire [63:0] hz,
    input wire enable,
    output wire clock
);
    reg level = 1'b0, started = 1'b0;
    localparam [31:0] PHASE_BITS = PHASE, DELAY_SIZE = DELAY_PS < 0 ? -DELAY_PS : DELAY_PS;

    reg [127:0] ps, per, delay;

    // A half period is ps / per, in lowest terms.
    task find_half_period;
        reg [127:0] divisor, rest, next;
        begin
            ps = 128'd500_000_000_000 * DIVIDE;
            per = {64'd0, hz} * MULTIPLY;
            divisor = ps;
            for (rest = per; rest != 0; rest = next) begin
                next = divisor % rest;
                divisor = rest;
            end
            ps = ps / divisor;
            per = per / divisor;
            while (ps >> 62 != 0) {ps, per} = {ps >> 1, per >> 1};
            delay = {96'd0, DELAY_SIZE} % (2 * ps / per);
            if (DELAY_PS < 0 && delay != 0) delay = 2 * ps / per - delay;
            delay = delay + ps * {96'd0, PHASE_BITS} / (per * 180_000);
        end
    endtask

`ifdef LCDCOSIM_HAS_DELAYS
    // A half period is whole + part / per picoseconds. The parts add up in `carried`.
    reg [63:0] whole, part, carried = 0;

    initial begin
        wait (hz != 0 && MULTIPLY > 0 && DIVIDE > 0);
        find_half_period;
        whole = ps[63:0] / per[63:0];
        part = ps[63:0] % per[63:0];
        if (delay != 0) #(delay[63:0]);
        while (whole != 0) begin
            carried = carried + part;
            if (carried < per[63:0]) #(whole);
            else #(whole + 1) carried = carried - per[63:0];
            level = !level && (started || !IN_PHASE);
            started = 1'b1;
        end
    end
`else
    // The shim toggles `level` from here on.
    task start;
        if (hz != 0 && MULTIPLY > 0 && DIVIDE > 0 && !started) begin
            started = 1'b1;
            find_half_period;
            $c("lcdcosim_start_clock(&", level, ",", ps[63:0], ",", per[63:0], ",", IN_PHASE, ",",
                delay[63:0], ");");
        end
    endtask

    generate
        if (IN_PHASE) begin : once_measured
            wire known = hz != 0;

            always @(posedge known) start;
        end else begin : at_power_on
            initial start;
        end
    endgenerate
`endif

    lcdcosim_gate gate (.in(level), .enable(enable), .out(clock));
endmodule
