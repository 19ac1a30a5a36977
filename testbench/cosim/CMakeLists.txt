include(bench.cmake)

texsim_bench(converter MODELS "Vconverter converter")
texsim_bench(dma_unpack
  MODELS "Vdma_unpack dma_unpack -GBurstBytes=64 -GFifoBursts=3 -GPipelined=0"
         "Vdma_unpack_small dma_unpack -GBurstBytes=8 -GFifoBursts=1")
texsim_bench(texel_decode MODELS "Vtexel_decode texel_decode")
texsim_bench(texel_writer
  MODELS "Vtexel_writer_linear texel_writer -GLayoutOrder=0 -GUnitBytes=8 -GPipelined=0"
         "Vtexel_writer_blocked texel_writer -GLayoutOrder=1 -GBlockLog2=2 -GUnitBytes=32"
         "Vtexel_writer_morton texel_writer -GLayoutOrder=2 -GUnitBytes=16")
texsim_bench(upload_path MODELS "Vupload_path upload_path")

texsim_bench(beat_former MODELS "Vbeat_former beat_former")
texsim_bench(crossing_fifo MODELS "Vcrossing_fifo crossing_fifo")
texsim_bench(footprint_sequencer MODELS "Vfootprint_sequencer footprint_sequencer -GWidth=8")
texsim_bench(host_reader MODELS "Vhost_reader host_reader -GLineBytes=32")
texsim_bench(memory_arbiter
  MODELS "Varbiter_in_order memory_arbiter -GFirstReady=0" "Varbiter_first_ready memory_arbiter")
texsim_bench(probe_sequencer MODELS "Vprobe_sequencer probe_sequencer -GUnits=1")
texsim_bench(sdram_channel MODELS "Vsdram_channel sdram_channel")
texsim_bench(sdram_place
  MODELS "Vplace_rotating sdram_place -GPageBits=8"
         "Vplace_contiguous sdram_place -GPageBits=8 -GMapping=1"
         "Vplace_xor sdram_place -GPageBits=8 -GMapping=2")
texsim_bench(timer MODELS "Vtimer timer")

add_library(sample_stimulus STATIC EXCLUDE_FROM_ALL sample_stimulus.cpp)
target_compile_options(sample_stimulus PRIVATE ${TEXSIM_COMPILE_OPTIONS} -O1)
target_link_libraries(sample_stimulus PUBLIC bench_runtime texsim_board)

texsim_bench(address_generator USES sample_stimulus
  MODELS "Vaddress_linear address_generator -GLayoutOrder=0 -GFractionBits=4 -GPipelined=0"
         "Vaddress_blocked address_generator -GLayoutOrder=1 -GBlockLog2=3"
         "Vaddress_morton address_generator -GLayoutOrder=2 -GFractionBits=1")
set(small "texture_cache -GAddressBits=16 -GLineBytes=32")
texsim_bench(texture_cache USES sample_stimulus
  MODELS "Vcache_lru ${small} -GCacheBytes=256 -GWays=4 -GPrefetchDepth=5 -GMissQueue=3 -GMemoryWidth=8"
         "Vcache_fifo ${small} -GCacheBytes=288 -GWays=3 -GPolicy=1 -GPrefetchDepth=0 -GMissQueue=1"
         "Vcache_random ${small} -GCacheBytes=192 -GWays=3 -GPolicy=2 -GMemoryWidth=32"
         "Vcache_none ${small} -GCacheBytes=0 -GPrefetchDepth=2"
         "Vcache_interleaved ${small} -GCacheBytes=0 -GInterleaved=1 -GPrefetchDepth=8 -GMissQueue=4")
texsim_bench(filter USES sample_stimulus MODELS "Vfilter filter" "Vfilter_shallow filter -GPipelined=0")
texsim_bench(memory_controller USES sample_stimulus
  MODELS "Vcontroller_wide memory_controller -GPorts=3 -GPageBytes=256"
         "Vcontroller_narrow memory_controller -GPorts=1 -GWidth=2 -GReadBytes=128 -GPageBytes=64"
         "Vcontroller_long memory_controller -GWidth=8 -GBurst=8 -GReadBytes=16 -GBanks=1"
         "Vcontroller_lanes memory_controller -GPorts=1 -GLanes=4 -GWidth=8 -GBurst=16 -GReadBytes=8 -GPageBytes=64")
set(small "texture_unit -GAddressBits=16 -GPrefetchDepth=7 -GPageBytes=1024")
texsim_bench(texture_unit USES sample_stimulus
  MODELS "Vunit_shared ${small} -GCacheBytes=1024 -GWays=2"
         "Vunit_interleaved ${small} -GCacheBytes=0 -GChannels=2 -GInterleaved=1 -GLayoutOrder=2")

add_library(board_stimulus INTERFACE)
target_link_libraries(board_stimulus INTERFACE texsim_verify)
target_link_options(board_stimulus INTERFACE -Wl,--export-dynamic-symbol=texsim_shim)
set(small "texture_unit -GAddressBits=20 -GPageBytes=256 -GPrefetchDepth=16 -GMissQueue=4 -GLineBytes=32 -GCacheBytes=512")
texsim_bench(board USES board_stimulus
  MODELS "Vboard_paired ${small} -GPipelined=1 -GPipelines=2 -GPairing=1 -GCacheBanks=8 -GCacheIndex=1 -GSdram=1 -GTwoClocks=1 -GFirstReady=1 -GAnisotropic=1"
         "Vboard_tiled ${small} -GTmus=1 -GCacheBanks=2 -GCacheIndex=2 -GWays=2 -GCacheSplit=1 -GPolicy=4 -GLayoutOrder=2 -GSdram=1 -GMapping=2 -GMemoryWidth=4"
         "Vboard_ideal ${small} -GTmus=1 -GCacheIndex=2 -GPolicy=3 -GPullBits=28")

# .ci/checks/cosim runs the tests that Verilate faulty RTL.
add_test(NAME cosim/command
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/cosim_test.py
                 $<TARGET_FILE:texsim> ${PROJECT_BINARY_DIR}/cache Agreement Refusals)
add_test(NAME cosim/verify
         COMMAND Python3::Interpreter ${CMAKE_CURRENT_SOURCE_DIR}/verify_test.py
                 $<TARGET_FILE:texsim> ${PROJECT_BINARY_DIR}/cache)
