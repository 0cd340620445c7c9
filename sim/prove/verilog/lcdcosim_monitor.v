`default_nettype none

// Watches the display's pins during a proof, and raises a bit of `found` when a limit is broken.
//
// There is no time here, only `step`, which has one edge for each instant at which pins can change:
// power-on, the assertion of the design's reset, each rising edge of its clock, and the release of
// its reset. Each limit has a timer (lcdcosim_recent) that starts at the first edge of its
// interval. The limit is broken if the second edge comes while that timer runs. A timer shows its
// start only from the next step, so terms such as `x && LIMIT != 0` catch two edges in one instant.
//
// The intervals are those that c_model/bus measures. Where the two differ, this one measures more
// of them, never fewer, so that a proof cannot pass what a simulation would fail.
module lcdcosim_monitor #(
    parameter integer HAS_RESET = 1,
    parameter integer RESET_CLOCKS = 16,
    // Masks, with one bit for each of the module's pins. FIXED pins are tied, or absent with a
    // default level.
    parameter [63:0] PINS = 0,
    parameter [63:0] ACTIVE_LOW = 0,
    parameter [63:0] FIXED = 0,
    parameter [63:0] FIXED_HIGH = 0,
    // The pins of each role. A mask is 0 if the module has no such pin.
    parameter [63:0] DATA_PINS = 0,
    parameter [63:0] ENABLE_PIN = 0,
    parameter [63:0] SECOND_ENABLE_PIN = 0,
    parameter [63:0] WRITE_PIN = 0,
    parameter [63:0] READ_PIN = 0,
    parameter [63:0] CLOCK_PIN = 0,
    parameter [63:0] REGISTER_PIN = 0,
    parameter [63:0] DIRECTION_PIN = 0,
    parameter [63:0] SELECT_PINS = 0,
    parameter [63:0] RESET_PIN = 0,
    // Only for an RGB panel: DE and the syncs, and the edge of the pixel clock that samples.
    parameter [63:0] SYNC_PINS = 0,
    parameter integer SAMPLES_AT_RISE = 0,
    // Whether the pixel clock is the design's own, and whether half its period meets each limit.
    parameter integer IS_FORWARDED = 0,
    parameter integer HALF_MEETS_DATA_SETUP = 0,
    parameter integer HALF_MEETS_DATA_HOLD = 0,
    parameter integer IS_I2C = 0,
    parameter integer WORD_BITS = 8,  // of a serial bus
    parameter integer TIMES_SELECT = 0,  // on a parallel bus, the select has limits of its own
    // Limits, in clocks.
    parameter integer CYCLE = 0,
    parameter integer STROBE = 0,
    parameter integer REST = 0,
    parameter integer ADDRESS_SETUP = 0,
    parameter integer ADDRESS_HOLD = 0,
    parameter integer DATA_SETUP = 0,
    parameter integer DATA_HOLD = 0,
    parameter integer SELECT_SETUP = 0,
    parameter integer SELECT_HOLD = 0,
    parameter integer SELECT_REST = 0,
    parameter integer CLOCK_TO_SELECT = 0,
    parameter integer START_HOLD = 0,
    parameter integer START_SETUP = 0,
    parameter integer STOP_SETUP = 0,
    parameter integer FREE = 0,
    parameter integer RESET = 0
) (
    input  wire        step,
    input  wire        lets_go,  // the solver chooses how long the reset lasts
    output wire        tick,  // the next instant is a rising edge
    output reg         reset = 1'b0,
    input  wire [63:0] level,
    input  wire [63:0] driven,
    output wire [16:0] found  // one bit for each `proof_question` in monitor.h
);
    localparam [0:0] IS_SERIAL = CLOCK_PIN != 0;
    localparam [0:0] IS_VIDEO = SYNC_PINS != 0;
    localparam [63:0] STROBE_PINS = ENABLE_PIN | SECOND_ENABLE_PIN | WRITE_PIN | READ_PIN;

    // ---- The instants ----

    reg powered_on = 1'b0, on_edge = 1'b0;
    reg [4:0] clocks = 5'd0;

    wire reset_may_end = clocks == RESET_CLOCKS[4:0];
    wire releases = reset && reset_may_end && lets_go;

    assign tick = powered_on && !releases;

    always @(posedge step) begin
        powered_on   <= 1'b1;
        on_edge <= tick;
        reset   <= powered_on ? reset && !releases : HAS_RESET != 0;
        if (tick && !reset_may_end) clocks <= clocks + 1'b1;
    end

    // ---- The pins ----

    reg [63:0] was_high = 0, was_known = 0, was_active = 0;

    wire [63:0] known = (driven | FIXED) & PINS;
    wire [63:0] high = (level & driven | FIXED_HIGH) & PINS;
    // A floating strobe or reset (any pin, on a serial bus) stays as active as it was.
    wire [63:0] keeps_state = IS_SERIAL ? ~known : ~known & (STROBE_PINS | RESET_PIN);
    wire [63:0] active = (high ^ ACTIVE_LOW) & known | was_active & keeps_state;
    wire [63:0] moves = powered_on ? high ^ was_high | known ^ was_known : 64'd0;

    always @(posedge step) {was_high, was_known, was_active} <= {high, known, active};

    wire selected = |(active & SELECT_PINS), was_selected = |(was_active & SELECT_PINS);
    wire in_reset = |(active & RESET_PIN), was_in_reset = |(was_active & RESET_PIN);
    wire select_moves = |(moves & SELECT_PINS);
    wire address_moves = |(moves & REGISTER_PIN) ||
        !IS_SERIAL && (|(moves & DIRECTION_PIN) || select_moves && TIMES_SELECT == 0);
    wire data_moves = |(moves & (DATA_PINS | SYNC_PINS));
    wire address_was_new, data_was_new;

    lcdcosim_recent #(ADDRESS_SETUP) address_setup (step, on_edge, address_moves, address_was_new);
    lcdcosim_recent #(DATA_SETUP) data_setup (step, on_edge, data_moves, data_was_new);

    wire address_is_new = address_was_new || address_moves && ADDRESS_SETUP != 0;

    // Each bus says when these intervals start.
    wire cycle_starts, rest_starts, address_taken, data_taken;
    wire [1:0] in_cycle, in_rest;
    wire holds_address, holds_data;

    lcdcosim_recent #(CYCLE) cycle (step, on_edge, cycle_starts, in_cycle[0]);
    lcdcosim_recent #(REST) rest (step, on_edge, rest_starts, in_rest[0]);
    lcdcosim_recent #(ADDRESS_HOLD) address_hold (step, on_edge, address_taken, holds_address);
    lcdcosim_recent #(DATA_HOLD) data_hold (step, on_edge, data_taken, holds_data);

    // ---- The parallel buses ----

    reg has_moved = 1'b0;

    wire has_selects = SELECT_PINS != 0;
    wire [3:0] begins, ends, has_start;
    wire [3:0] reads = {1'b1, {3{|(was_active & DIRECTION_PIN)}}};
    wire [3:0] writes = !has_selects || was_selected ? ends & ~reads : 4'b0000;
    wire [15:0] broken;

    // A second enable has a chip to itself, so its cycle and rest are timed apart from the other strobes.
    lcdcosim_recent #(CYCLE) second_cycle (step, on_edge, begins[1], in_cycle[1]);
    lcdcosim_recent #(REST) second_rest (step, on_edge, ends[1], in_rest[1]);

    // One lane for each pin that can be a strobe: two enables, the write strobe and the read strobe.
    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : lanes
            localparam [63:0] PIN =
                i == 0 ? ENABLE_PIN : i == 1 ? SECOND_ENABLE_PIN : i == 2 ? WRITE_PIN : READ_PIN;

            lcdcosim_lane #(STROBE) lane (
                .step(step), .on_edge(on_edge), .powered_on(powered_on),
                .was_active(|(was_active & PIN)), .active(|(active & PIN)),
                .selected(!has_selects || selected),
                .may_be_leftover(reads[i] || i == 2 && !has_moved),
                .address_moves(address_moves),
                .too_soon({address_is_new, in_rest[i==1] || i != 1 && rest_starts && REST != 0,
                           in_cycle[i==1]}),
                .begins(begins[i]), .ends(ends[i]), .has_start(has_start[i]),
                .broken(broken[4*i+:4])
            );
        end
    endgenerate

    always @(posedge step) if (address_moves || data_moves) has_moved <= 1'b1;

    wire select_was_new, holds_select;

    // A select that ends inside the strobe has a negative hold.
    wire [8:0] parallel_broken = {
        select_moves && holds_select || |ends && !selected && has_selects,
        |ends && select_was_new,
        data_moves && (holds_data || data_taken && DATA_HOLD != 0),
        data_taken && data_was_new,
        address_moves && (holds_address || address_taken && ADDRESS_HOLD != 0),
        broken[15:12] | broken[11:8] | broken[7:4] | broken[3:0]
    };

    // ---- The serial bus ----

    reg [3:0] bits = 4'd0;
    reg clock_was_known = 1'b0, select_was_known = 1'b0;

    wire clock_is_high = |(active & CLOCK_PIN), clock_was_high = |(was_active & CLOCK_PIN);
    wire [3:0] bits_now = in_reset != was_in_reset ? 4'd0 : bits;
    wire is_last_bit = bits_now == WORD_BITS[3:0] - 1'b1;
    wire rises = clock_was_known && clock_is_high && !clock_was_high;
    wire falls = clock_was_high && !clock_is_high;
    wire selects = select_was_known && selected && !was_selected;
    wire deselects = was_selected && !selected;
    wire takes_bit = rises && (selected || was_selected && is_last_bit);
    wire takes_byte = takes_bit && is_last_bit;
    wire is_short, select_rests, clock_was_new;

    lcdcosim_recent #(STROBE) width (step, on_edge, takes_bit, is_short);
    lcdcosim_recent #(SELECT_SETUP) select_setup (
        step, on_edge, IS_SERIAL ? selects : select_moves, select_was_new
    );
    lcdcosim_recent #(CLOCK_TO_SELECT) clock_to_select (step, on_edge, rises, clock_was_new);
    lcdcosim_recent #(SELECT_HOLD) select_hold (step, on_edge, address_taken, holds_select);
    lcdcosim_recent #(SELECT_REST) select_rest (step, on_edge, deselects, select_rests);

    always @(posedge step) begin
        bits <= deselects || takes_byte ? 4'd0 : bits_now + {3'b000, takes_bit};
        if (|(known & CLOCK_PIN)) clock_was_known <= 1'b1;
        if (|(known & SELECT_PINS)) select_was_known <= 1'b1;
    end

    wire [8:0] serial_broken = {
        deselects && (holds_select || takes_byte && SELECT_HOLD != 0),
        takes_bit && (select_was_new || selects && SELECT_SETUP != 0),
        data_moves && holds_data,
        takes_bit && (data_was_new || data_moves && DATA_SETUP != 0),
        address_moves && holds_address,
        takes_byte && address_is_new,
        takes_bit && in_rest[0],
        falls && was_selected && is_short,
        takes_bit && in_cycle[0]
    };

    // ---- The RGB bus ----

    // A forwarded clock samples half way between two of the edges that move the other pins.
    wire samples = IS_FORWARDED != 0 ? on_edge : SAMPLES_AT_RISE != 0 ? rises : falls;
    // As in a run, what the pins do in the design's reset is no part of a frame.
    wire is_running = on_edge && reset_may_end && !reset;
    wire breaks_setup = IS_FORWARDED != 0 ? data_moves && HALF_MEETS_DATA_SETUP == 0
                                          : samples && data_was_new;
    wire breaks_hold = data_moves && (IS_FORWARDED != 0 ? HALF_MEETS_DATA_HOLD == 0
                                                        : holds_data || samples && DATA_HOLD != 0);
    wire [8:0] video_broken = {2'b00, is_running && breaks_hold, is_running && breaks_setup, 5'd0};

    assign cycle_starts = IS_SERIAL ? takes_bit : |(begins & 4'b1101);
    assign rest_starts = IS_SERIAL ? falls && selected : |(ends & 4'b1101);
    assign address_taken = IS_SERIAL ? takes_byte : |ends;
    assign data_taken = IS_VIDEO ? samples : IS_SERIAL ? takes_bit : |writes;

    // ---- The I2C bus ----

    wire [63:0] pulled_low = known & ~high;
    wire [8:0] i2c_broken;
    wire [3:0] framing_broken;
    wire i2c_writes;

    assign {i2c_broken[8:7], i2c_broken[4:3]} = 4'b0000;

    lcdcosim_i2c #(
        CYCLE, STROBE, REST, DATA_SETUP, DATA_HOLD, START_HOLD, START_SETUP, STOP_SETUP, FREE
    ) i2c (
        .step(step), .on_edge(on_edge), .powered_on(powered_on),
        .scl(~|(pulled_low & CLOCK_PIN)), .sda(~|(pulled_low & DATA_PINS)),
        .cycle_broken(i2c_broken[0]), .high_broken(i2c_broken[1]), .low_broken(i2c_broken[2]),
        .data_setup_broken(i2c_broken[5]), .data_hold_broken(i2c_broken[6]),
        .start_hold_broken(framing_broken[0]), .start_setup_broken(framing_broken[1]),
        .stop_setup_broken(framing_broken[2]), .free_broken(framing_broken[3]),
        .writes(i2c_writes)
    );

    // ---- The module's reset ----

    // A design may pass its own reset on to the module. That pulse is not judged, because in a
    // simulation the design's reset lasts two clocks longer than the module's limit.
    reg is_passed_on = 1'b0;

    wire reset_is_short;

    lcdcosim_recent #(RESET) reset_width (
        step, on_edge, in_reset && !was_in_reset, reset_is_short
    );

    always @(posedge step)
        is_passed_on <= HAS_RESET != 0 && in_reset && (is_passed_on || clocks <= 5'd2);

    assign found = {
        !reset && (IS_I2C != 0 ? i2c_writes : IS_SERIAL ? takes_byte : |(writes & has_start)),
        was_in_reset && !in_reset && reset_is_short &&
            !(is_passed_on && reset_may_end && !reset),
        framing_broken,
        selects && clock_was_new,
        selects && select_rests,
        IS_I2C != 0 ? i2c_broken :
        IS_VIDEO ? video_broken : IS_SERIAL ? serial_broken : parallel_broken
    };
endmodule

`default_nettype wire
