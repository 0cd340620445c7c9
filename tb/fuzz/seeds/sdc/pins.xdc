## Clock
set_property -dict { PACKAGE_PIN W5 IOSTANDARD LVCMOS33 } [get_ports clk]
create_clock -add -name sys_clk -period 10.00 -waveform {0 5} [get_ports clk]
set_property PACKAGE_PIN J1 [get_ports {lcd_data[0]}]
set_property PULLUP true [get_ports {key[1]}]
set_property PULLTYPE PULLDOWN [get_ports start]
