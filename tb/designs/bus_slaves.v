// Slaves for the tests of `write` and `read`, each named in another style. Each adds what is written
// to a sum, and a read returns that, so a write that is taken twice shows. Address 3 is an error.
module bus_slaves (
    input wire clk,
    input wire apb_clk,

    input  wire       wb_cyc_i, wb_stb_i, wb_we_i, wb_sel_i,
    input  wire [1:0] wb_adr_i,
    input  wire [7:0] wb_dat_i,
    output reg  [7:0] wb_dat_o = 0,
    output reg        wb_ack_o = 0,
    output reg        wb_err_o = 0,

    input  wire       i_pipe_stb, i_pipe_we,
    input  wire [7:0] i_pipe_data,
    output reg  [7:0] o_pipe_data = 0,
    output wire       o_pipe_stall, o_pipe_ack,

    input  wire       S_AXI_AWVALID, S_AXI_WVALID, S_AXI_BREADY, S_AXI_ARVALID, S_AXI_RREADY,
    input  wire [1:0] S_AXI_AWADDR,
    input  wire [7:0] S_AXI_WDATA,
    output wire       S_AXI_AWREADY, S_AXI_WREADY, S_AXI_ARREADY,
    output reg        S_AXI_BVALID = 0,
    output reg        S_AXI_RVALID = 0,
    output reg  [1:0] S_AXI_BRESP = 0,
    output reg  [7:0] S_AXI_RDATA = 0,

    input  wire       PSEL, PENABLE, PWRITE,
    input  wire [1:0] PADDR,
    input  wire [7:0] PWDATA,
    output reg  [7:0] PRDATA = 0,
    output reg        PREADY = 0,
    output wire       PSLVERR,

    input  wire       avs_chipselect, avs_write_n, avs_read_n,
    input  wire [7:0] avs_writedata,
    output reg  [7:0] avs_readdata = 0,
    output wire       avs_waitrequest_n,
    output reg        done = 0,

    input  wire       valid_n, key_n,
    input  wire [3:0] word,
    output wire       busy, never, always_high, unknown, wb_rty_flag,
    output reg  [3:0] words = 0,
    output reg  [3:0] key_clocks = 0,

    output wire       lcd_e, lcd_rs,
    output wire [7:0] lcd_db
);
    reg [1:0] phase = 0, pipe_taken = 0;
    reg [7:0] avalon_sum = 0;
    reg has_address = 0, is_reading = 0;

    wire wb_request = wb_cyc_i && wb_stb_i && !wb_ack_o && !wb_err_o;
    wire pipe_request = i_pipe_stb && !o_pipe_stall;
    wire avalon_request = avs_chipselect && avs_waitrequest_n;

    assign {o_pipe_stall, o_pipe_ack} = {phase[0], pipe_taken[1]};
    assign S_AXI_AWREADY = S_AXI_AWVALID && phase == 0;
    assign S_AXI_WREADY = has_address && phase == 2;
    assign S_AXI_ARREADY = phase == 1;
    assign PSLVERR = PADDR == 3;
    assign avs_waitrequest_n = phase == 3;
    assign {always_high, unknown, wb_rty_flag} = 3'b1x0;
    assign {busy, never} = {phase != 0, 1'b0};

    always @(posedge clk) begin
        phase <= phase + 1'b1;

        {wb_ack_o, wb_err_o} <= {wb_request && wb_adr_i != 3, wb_request && wb_adr_i == 3};
        if (wb_request && wb_we_i && wb_sel_i) wb_dat_o <= wb_dat_o + wb_dat_i;

        pipe_taken <= {pipe_taken[0], pipe_request};
        if (pipe_request && i_pipe_we) o_pipe_data <= o_pipe_data + i_pipe_data;

        if (S_AXI_BREADY) S_AXI_BVALID <= 0;
        if (S_AXI_RREADY) S_AXI_RVALID <= 0;
        if (S_AXI_AWREADY) {has_address, S_AXI_BRESP} <= {1'b1, S_AXI_AWADDR == 3, 1'b0};
        if (S_AXI_WVALID && S_AXI_WREADY)
            {has_address, S_AXI_BVALID, S_AXI_RDATA} <= {2'b01, S_AXI_RDATA + S_AXI_WDATA};
        if (S_AXI_ARVALID && S_AXI_ARREADY) S_AXI_RVALID <= 1;

        if (avalon_request && !avs_write_n) avalon_sum <= avalon_sum + avs_writedata;
        is_reading <= avalon_request && !avs_read_n;
        {done, avs_readdata} <= is_reading ? {1'b1, avalon_sum} : 9'd0;

        if (!valid_n && !busy) words <= words + word;
        if (!key_n) key_clocks <= key_clocks + 1'b1;
    end

    always @(posedge apb_clk) begin
        PREADY <= PSEL && PENABLE && !PREADY;
        if (PSEL && PENABLE && PREADY && PWRITE) PRDATA <= PRDATA + PWDATA;
    end

    // verilator lint_off PINCONNECTEMPTY
    panel panel (
        .clk(clk), .btn(1'b0), .rx(1'b1), .presses(), .edges(),
        .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_db(lcd_db)
    );
endmodule
