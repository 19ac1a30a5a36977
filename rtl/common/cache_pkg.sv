// Choices and sizes that both kinds of cache share. docs/timing.md has their rules.
package cache_pkg;

  localparam int PolicyLru = 0;
  localparam int PolicyFifo = 1;
  localparam int PolicyRandom = 2;
  localparam int PolicyPlru = 3;
  localparam int PolicySrrip = 4;

  localparam int IndexModulo = 0;
  localparam int IndexXor = 1;
  localparam int IndexTiled = 2;

  localparam int ElementBits = 128;  // of the largest element
  localparam int ChoiceBits = 2;  // to name one of a board's caches

  // The width of a number below `count`.
  function automatic int bits_for(input int count);
    bits_for = count > 1 ? $clog2(count) : 1;
  endfunction

  // Whether a line's set depends on its texture, and so cannot be told from a written address.
  function automatic bit set_needs_level(input int index, input int split);
    set_needs_level = index == IndexTiled || split != 0;
  endfunction

  // A tag is the line's number over this. It leaves out only what the set implies.
  function automatic int tag_divisor(input int index, input int split, input int sets);
    tag_divisor = set_needs_level(index, split) || (index == IndexXor && (sets & (sets - 1)) != 0) ?
        1 : sets;
  endfunction

  function automatic int tag_bits(input int line_bits, input int divisor);
    tag_bits = line_bits + 1 > $clog2(divisor + 1) ? line_bits + 1 - $clog2(divisor + 1) : 1;
  endfunction

endpackage
