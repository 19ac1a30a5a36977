// Types of the SDRAM controller. docs/timing.md has its rules.
package sdram_pkg;

  localparam int MappingRotating = 0;
  localparam int MappingContiguous = 1;
  localparam int MappingXor = 2;

  // The ports of the back end and the display.
  localparam int PortDisplay = 0;
  localparam int PortColourWrites = 3;  // after colour reads and depth reads
  localparam int Ports = 5;  // the last is for depth writes

  // The arbiter's clients: texture reads and uploads, and then the ports.
  localparam int Clients = 1 + Ports;
  localparam int ClientBits = 3;
  localparam int ClientTextures = 0;
  localparam int ClientDisplay = 1 + PortDisplay;

  localparam int BytesBits = 16;  // of a port's request
  localparam int StampBits = 16;
  localparam int TimeBits = 16;
  // As cache_pkg::ChoiceBits, which Yosys does not let a package name.
  localparam int CacheBits = 2;

  // What a client asks for. Beats are numbered from the start of memory.
  localparam int RequestBits = StampBits + 1 + CacheBits + 2 * 32;
  typedef struct packed {
    logic [StampBits-1:0]             stamp;  // when it was asked for, in core cycles that wrap
    logic                             writes;
    logic [CacheBits-1:0]             cache;  // that a texture read is for
    logic [31:0]                      last_beat;
    logic [31:0]                      first_beat;
  } request_t;

  // The part's data sheet, in memory clocks.
  typedef struct packed {
    logic [TimeBits-1:0] power_up;    // the pause before the first command
    logic [TimeBits-1:0] cas;
    logic [TimeBits-1:0] turnaround;  // from a read's data to a write's
    logic [TimeBits-1:0] t_wr;
    logic [TimeBits-1:0] t_rrd;
    logic [TimeBits-1:0] t_rc;
    logic [TimeBits-1:0] t_ras;
  } timing_t;

  // RAS#, CAS# and WE#, as JEDEC has them.
  localparam logic [2:0] CommandSetMode = 3'b000;
  localparam logic [2:0] CommandRefresh = 3'b001;
  localparam logic [2:0] CommandPrecharge = 3'b010;
  localparam logic [2:0] CommandActivate = 3'b011;
  localparam logic [2:0] CommandWrite = 3'b100;
  localparam logic [2:0] CommandRead = 3'b101;
  localparam logic [2:0] CommandNone = 3'b111;

  localparam int BankPins = 6;
  localparam int AddressPins = 24;
  localparam int AllBanksPin = 10;  // with a precharge; a column leaves it out
  localparam int ModeCasPin = 4;  // the burst's log2 is below it

endpackage
