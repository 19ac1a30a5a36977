// Anisotropic filtering. docs/sampling.md gives the arithmetic.
package probe_pkg;

  localparam int MostProbes = 16;
  // A sample's probes are numbered from 0, and it is given with the number of its last.
  localparam int NumberBits = 4;

  // From one probe to the next, in the units of a request.
  localparam int StepBits = 64;
  typedef struct packed {
    logic [31:0] t;
    logic [31:0] s;
  } step_t;

endpackage
