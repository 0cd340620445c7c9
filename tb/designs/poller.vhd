-- Writes "Hi" to an HD44780, polling its busy flag, near 1 MHz. It has no reset and no initial
-- values, and uses the Synopsys packages and a name that VHDL-2008 reserves.
library ieee;
use ieee.std_logic_1164.all;
use ieee.std_logic_arith.all;
use ieee.std_logic_unsigned.all;

entity poller is
  generic (FIGHTS : boolean := false; WIDTH : positive := 8; PERIOD : time := 1 us);
  port (
    clk     : in     bit;
    rs      : buffer std_ulogic;
    rw      : buffer bit;
    e       : out    boolean;
    db      : inout  std_logic_vector(WIDTH + 1 downto 2));
end;

architecture rtl of poller is
  type words is array (0 to 4) of std_logic_vector(8 downto 0);
  constant SEQUENCE : words := ('0' & x"38", '0' & x"0C", '0' & x"01", '1' & x"48", '1' & x"69");
  type progress is record
    waited : std_logic_vector(15 downto 0);
    phase  : unsigned(2 downto 0);
    step   : integer range 5 downto 0;
  end record;
  signal at   : progress;
  signal busy : std_logic;
begin
  db <= SEQUENCE(at.step mod 5)(7 downto 0) when rw = '0' or FIGHTS else (others => 'Z');

  process (clk) begin
    if clk'event and clk = '1' then
      if at.waited < 20 ms / PERIOD then
        at.waited <= at.waited + 1;
      elsif at.step < 5 then
        at.phase <= at.phase + 1;
        case conv_integer(at.phase) is
          when 0      => rs <= '0'; rw <= '1';
          when 1 | 5  => e <= true;
          when 2      => e <= false; busy <= db(db'left);
          when 3      => if busy = '1' then at.phase <= "000"; end if;
          when 4      => rs <= SEQUENCE(at.step)(8); rw <= '0';
          when 6      => e <= false;
          when others => at.step <= at.step + 1;
        end case;
      end if;
    end if;
  end process;
end;
