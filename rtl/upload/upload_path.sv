// Carries one image at a time from the host bus into texture memory.
//
//   command ─▶ dma_unpack ─▶ converter ─▶ texel_writer ─▶ writes
//
// The first bus request comes 3 cycles after the command is taken. The last write is offered 8
// cycles after the last pixel leaves the DMA FIFO. When Pipelined, these are 4 and 15.
`include "checks.svh"

module upload_path #(
    parameter  int BurstBytes  = 256,
    parameter  int FifoBursts  = 2,
    parameter  int LayoutOrder = layout_pkg::OrderBlocked,
    parameter  int BlockLog2   = 2,
    parameter  int UnitBytes   = 32,
    parameter  int Pipelined   = 1,
    localparam int WriteBytes  = UnitBytes < upload_pkg::WordBytes ? upload_pkg::WordBytes : UnitBytes
) (
    input logic clk_i,
    input logic rst_ni,

    // Commands
    input  logic                  command_valid_i,
    output logic                  command_ready_o,  // only when nothing at all is under way
    input  upload_pkg::source_t   source_i,
    input  upload_pkg::target_t   target_i,
    input  upload_pkg::storage_t  storage_i,
    input  upload_pkg::transfer_t transfer_i,

    // Entries of the pixel maps: one a cycle, between uploads
    input logic                   map_valid_i,
    input upload_pkg::map_entry_t map_i,

    // Bus requests
    output logic        request_valid_o,
    input  logic        request_ready_i,
    output logic [31:0] request_address_o,
    output logic [15:0] request_bytes_o,

    // The bytes that arrive in this cycle, in order, the first lowest
    input upload_pkg::byte_count_t data_bytes_i,
    input upload_pkg::word_t       data_i,

    // Writes to texture memory
    output logic                    write_valid_o,
    input  logic                    write_ready_i,
    output logic [31:0]             write_address_o,
    output logic [8*WriteBytes-1:0] write_data_o,
    output logic [WriteBytes-1:0]   write_strobes_o,
    output logic                    write_last_o,

    // Monitors of what passes between the blocks, for cache invalidation and for scoreboards
    output logic              pixel_taken_o,
    output upload_pkg::word_t pixel_o,
    output logic              element_taken_o,
    output logic [31:0]       element_address_o,
    output upload_pkg::word_t element_o
);

  upload_pkg::source_t source_q;
  upload_pkg::target_t target_q;
  upload_pkg::storage_t storage_q;
  upload_pkg::transfer_t transfer_q;
  upload_pkg::map_entry_t map_q;
  logic accepted, busy_q, start_q, map_valid_q;
  logic [2:0] unused_codec;
  assign command_ready_o = !busy_q && !map_valid_q;
  assign accepted = command_valid_i && command_ready_o;
  assign unused_codec = storage_q.codec;

  always_ff @(posedge clk_i) begin
    if (map_valid_i) map_q <= map_i;
    if (accepted) begin
      source_q   <= source_i;
      target_q   <= target_i;
      storage_q  <= storage_i;
      transfer_q <= transfer_i;
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      busy_q <= 1'b0;
      start_q <= 1'b0;
      map_valid_q <= 1'b0;
    end else begin
      start_q <= accepted;
      map_valid_q <= map_valid_i;
      if (accepted) busy_q <= 1'b1;
      else if (write_valid_o && write_ready_i && write_last_o) busy_q <= 1'b0;
    end
  end

  logic pixel_valid, pixel_ready, element_valid, element_ready;
  upload_pkg::word_t element;
  upload_pkg::ends_t pixel_ends, element_ends;
  assign pixel_taken_o = pixel_valid && pixel_ready;

  dma_unpack #(
      .BurstBytes(BurstBytes),
      .FifoBursts(FifoBursts),
      .Pipelined (Pipelined)
  ) u_dma_unpack (
      .clk_i,
      .rst_ni,
      .start_i       (start_q),
      .source_i      (source_q),
      .element_log2_i(storage_q.element_log2),
      .request_valid_o,
      .request_ready_i,
      .request_address_o,
      .request_bytes_o,
      .data_bytes_i,
      .data_i,
      .pixel_valid_o (pixel_valid),
      .pixel_ready_i (pixel_ready),
      .pixel_o,
      .pixel_ends_o  (pixel_ends)
  );

  converter #(
      .Pipelined(Pipelined)
  ) u_converter (
      .clk_i,
      .rst_ni,
      .raw_i           (source_q.raw),
      .format_i        (source_q.format),
      .type_i          (source_q.pixel_type),
      .storage_shifts_i(storage_q.shifts),
      .storage_widths_i(storage_q.widths),
      .transfer_i      (transfer_q),
      .map_valid_i     (map_valid_q),
      .map_i           (map_q),
      .pixel_valid_i   (pixel_valid),
      .pixel_ready_o   (pixel_ready),
      .pixel_i         (pixel_o),
      .pixel_ends_i    (pixel_ends),
      .element_valid_o (element_valid),
      .element_ready_i (element_ready),
      .element_o       (element),
      .element_ends_o  (element_ends)
  );

  texel_writer #(
      .LayoutOrder(LayoutOrder),
      .BlockLog2  (BlockLog2),
      .UnitBytes  (UnitBytes),
      .Pipelined  (Pipelined)
  ) u_texel_writer (
      .clk_i,
      .rst_ni,
      .target_i        (target_q),
      .element_log2_i  (storage_q.element_log2),
      .element_valid_i (element_valid),
      .element_ready_o (element_ready),
      .element_i       (element),
      .element_ends_i  (element_ends),
      .placed_o        (element_taken_o),
      .placed_address_o(element_address_o),
      .placed_element_o(element_o),
      .write_valid_o,
      .write_ready_i,
      .write_address_o,
      .write_data_o,
      .write_strobes_o,
      .write_last_o
  );

  `ASSERT(maps_load_between_uploads, !(map_valid_i && busy_q))
  `ASSERT(idle_means_empty,
          busy_q || !(request_valid_o || pixel_valid || element_valid || write_valid_o))
  `ASSERT(data_comes_during_an_upload, busy_q || data_bytes_i == '0)
  `COVER(command_waits, command_valid_i && busy_q)
  `COVER(memory_stalls_the_unpacker, pixel_valid && !pixel_ready)

endmodule
