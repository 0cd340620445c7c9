// LPM RAM with one address. Writes must be clocked.
// by name only
// file lpm_file
// accepts lpm_indata lpm_address_control = REGISTERED
// accepts lpm_outdata = REGISTERED UNREGISTERED
module lpm_ram_dq #(
    parameter integer lpm_width = 1, lpm_widthad = 1, lpm_numwords = 0,
    parameter [95:0] lpm_address_control = "REGISTERED",
    parameter [95:0] lpm_outdata = "REGISTERED",
    parameter lpm_indata = "REGISTERED", lpm_file = "UNUSED", lpm_hint = "UNUSED",
        use_eab = "ON", intended_device_family = "UNUSED", lpm_type = "lpm_ram_dq"
) (
    input wire [lpm_widthad-1:0] address,
    input wire [lpm_width-1:0] data,
    input wire inclock, outclock, we,
    output wire [lpm_width-1:0] q
);
    wire [lpm_widthad-1:0] read_address;
    wire [lpm_width-1:0] word;

    lcdcosim_register #(.WIDTH(lpm_widthad), .PRESENT(lpm_address_control == "REGISTERED")) in (
        .clock(inclock), .enable(1'b1), .sync_reset(1'b0), .async_reset(1'b0), .d(address),
        .q(read_address));
    lcdcosim_storage #(.WIDTH_A(lpm_width), .ADDRESS_A(lpm_widthad), .FILE(lpm_file)) storage (
        .clock_a(inclock), .address_a(address), .data_a(data), .mask_a({lpm_width{we}}),
        .clock_b(1'b0), .address_b(read_address), .data_b(data), .mask_b({lpm_width{1'b0}}),
        .word_b(word));
    lcdcosim_register #(.WIDTH(lpm_width), .PRESENT(lpm_outdata == "REGISTERED")) out (
        .clock(outclock), .enable(1'b1), .sync_reset(1'b0), .async_reset(1'b0), .d(word), .q(q));
endmodule
