`default_nettype none

// Resets an SSD1603 and blanks its RAM, then passes on bytes. The glass changes
// only on an update request, which powers the chip up, drives all 64 rows, waits
// for BUSY and powers down.
module lcd_ssd1603 #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer TIMEOUT_MS = 40_000,  // the coldest update takes 23.5 s, typically
    parameter integer PUMP_NS = 300_000_000,  // for the drive voltage to rise
    parameter integer BUSY_RISE_NS = 20_000,  // BUSY is not believed sooner after an update starts
    parameter integer TRST_NS = 20_000,
    parameter integer TCYC_NS = 60,
    parameter integer TCLKH_NS = 30,
    parameter integer TCLKL_NS = 30,
    parameter integer TDSW_NS = 30,
    parameter integer TDHW_NS = 30,
    parameter integer TAS_NS = 10,
    parameter integer TAH_NS = 20,
    parameter integer TCSS_NS = 30,
    parameter integer TCSH_NS = 30
) (
    input wire clk,
    input wire rst,

    input  wire              req_valid,
    output wire              req_ready,
    input  wire              req_update,  // an update in place of a byte
    input  wire              req_dc,  // 1: RAM data; 0: a command or its parameter
    input  wire        [7:0] req_data,
    input  wire signed [7:0] temperature,  // degrees C, read when an update is accepted
    output reg               updating = 1'b0,
    output reg               timed_out = 1'b0,  // stays high until rst

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output reg  lcd_rst_n = 1'b0,
    input  wire lcd_busy
);
    localparam [7:0] PUMP_ON = 8'h2F, DRIVE = 8'h31;

    // The short waits take one tick; the long ones count ticks.
    localparam [63:0] TICK_NS = TRST_NS > BUSY_RISE_NS ? 64'd1 * TRST_NS : 64'd1 * BUSY_RISE_NS;
    localparam [63:0] PUMP_TICKS = (64'd1 * PUMP_NS + TICK_NS - 1) / TICK_NS;
    localparam [63:0] TIMEOUT_TICKS = (64'd1_000_000 * TIMEOUT_MS + TICK_NS - 1) / TICK_NS;
    localparam integer TICK_BITS = $clog2((PUMP_TICKS | TIMEOUT_TICKS) + 1);

    // Blanking a page takes three steps to address it, then steps 128 to 255.
    localparam [7:0] PAGE_STEP = 8'd125, COLUMN_STEP = 8'd126;

    localparam integer RESET = 0, WAKE = 1, BLANK = 2, IDLE = 3;
    localparam integer SEND = 4, PUMP = 5, BUSY_RISE = 6, BUSY = 7;

    reg [BUSY:RESET] state = 1 << RESET;  // one-hot
    reg [7:0] step = PAGE_STEP;
    reg [2:0] page = 3'd0;
    reg [7:0] step_data = 8'h00;
    reg step_taken = 1'b0;
    reg restart = 1'b1;
    reg [TICK_BITS-1:0] ticks = 0;
    reg pumped = 1'b0;
    reg overdue = 1'b0;
    reg [1:0] busy_sync = 2'b00;

    wire bus_ready, timer_done;
    wire [7:0] command;

    wire stepping = state[BLANK] || state[SEND];
    wire tick = timer_done && !restart;
    wire busy = busy_sync[1];

    assign req_ready = state[IDLE] && bus_ready && !rst;

    wire update_taken = req_valid && req_update && req_ready;
    wire page_blanked = state[BLANK] && step_taken && &step;
    wire blanked = page_blanked && &page;
    wire sent = state[SEND] && step_taken;
    wire pump_started = sent && step_data == PUMP_ON;
    wire drive_started = sent && step_data == DRIVE;
    wire updated = sent && &step[5:0];
    wire driven = state[BUSY] && (!busy || overdue);

    always @(posedge clk)
        if (rst) state <= 1 << RESET;
        else begin
            state[RESET] <= state[RESET] && !tick;
            state[WAKE] <= tick ? state[RESET] : state[WAKE];
            state[BLANK] <= (state[WAKE] && tick) || (state[BLANK] && !blanked);
            state[IDLE] <= blanked || updated || (state[IDLE] && !update_taken);
            state[SEND] <= update_taken || (state[PUMP] && pumped) || driven
                || (state[SEND] && !pump_started && !drive_started && !updated);
            state[PUMP] <= pump_started || (state[PUMP] && !pumped);
            state[BUSY_RISE] <= drive_started || (state[BUSY_RISE] && !tick);
            state[BUSY] <= (state[BUSY_RISE] && tick) || (state[BUSY] && !driven);
        end

    // Stepping a clock late keeps the handshake off the counters' enables.
    always @(posedge clk) step_taken <= stepping && bus_ready;

    // The script reads six bits of step, which both a blanking and an update leave at 0.
    always @(posedge clk)
        if (state[RESET] || (page_blanked && !(&page))) step <= PAGE_STEP;
        else if (step_taken) step <= step + 1'b1;

    always @(posedge clk)
        if (state[RESET]) page <= 3'd0;
        else if (page_blanked) page <= page + 1'b1;

    always @(posedge clk)
        if (!state[WAKE] && !state[BLANK]) step_data <= command;
        else if (step[7]) step_data <= 8'h00;
        else if (step[1:0] == PAGE_STEP[1:0]) step_data <= {5'b10110, page};
        else step_data <= step[1:0] == COLUMN_STEP[1:0] ? 8'h10 : 8'h00;

    // A wait runs from the end of the byte before it.
    always @(posedge clk) restart <= rst || state[IDLE] || !bus_ready;

    always @(posedge clk)
        if (!state[PUMP] && !state[BUSY]) ticks <= 0;
        else if (tick) ticks <= ticks + 1'b1;

    // The first count to have all of a number's ones is that number.
    always @(posedge clk) pumped <= &(ticks | ~PUMP_TICKS[TICK_BITS-1:0]);
    always @(posedge clk) overdue <= &(ticks | ~TIMEOUT_TICKS[TICK_BITS-1:0]);

    always @(posedge clk) busy_sync <= {busy_sync[0], lcd_busy};

    always @(posedge clk) timed_out <= !rst && (timed_out || (driven && busy));

    always @(posedge clk) updating <= !rst && (update_taken || (updating && !req_ready));

    // Moves only between bytes, so rst cannot reset the chip inside one.
    always @(posedge clk) if (lcd_cs_n) lcd_rst_n <= !state[RESET];

    lcd_ssd1603_script script (
        .clk(clk),
        .measure(state[IDLE]),
        .temperature(temperature),
        .step(step[5:0]),
        .command(command)
    );

    lcd_timer #(
        .CLK_HZ(CLK_HZ),
        .COUNT(2),  // lcd_timer needs at least two durations
        .DURATIONS_NS({2{TICK_NS[31:0]}})
    ) timer (
        .clk(clk),
        .start(restart || timer_done),
        .duration(1'b0),
        .done(timer_done)
    );

    lcd_serial #(
        .CLK_HZ(CLK_HZ),
        .TCYC_NS(TCYC_NS),
        .TCLKH_NS(TCLKH_NS),
        .TCLKL_NS(TCLKL_NS),
        .TDSW_NS(TDSW_NS),
        .TDHW_NS(TDHW_NS),
        .TAS_NS(TAS_NS),
        .TAH_NS(TAH_NS),
        .TCSS_NS(TCSS_NS),
        .TCSH_NS(TCSH_NS)
    ) bus (
        .clk(clk),
        .rst(rst),
        .req_valid(!rst && (stepping || (state[IDLE] && req_valid && !req_update))),
        .req_ready(bus_ready),
        .req_dc(state[IDLE] ? req_dc : state[BLANK] && step[7]),
        .req_data(state[IDLE] ? req_data : step_data),
        .cs_n(lcd_cs_n),
        .dc(lcd_dc),
        .sclk(lcd_sclk),
        .sd(lcd_sd)
    );
endmodule

`default_nettype wire
