include(bench.cmake)

texsim_bench(converter MODELS "Vconverter converter")
texsim_bench(dma_unpack
  MODELS "Vdma_unpack dma_unpack -GBurstBytes=64 -GFifoBursts=3"
         "Vdma_unpack_small dma_unpack -GBurstBytes=8 -GFifoBursts=1")
texsim_bench(texel_decode MODELS "Vtexel_decode texel_decode")
texsim_bench(texel_writer
  MODELS "Vtexel_writer_linear texel_writer -GLayoutOrder=0 -GUnitBytes=8"
         "Vtexel_writer_blocked texel_writer -GLayoutOrder=1 -GBlockLog2=2 -GUnitBytes=32"
         "Vtexel_writer_morton texel_writer -GLayoutOrder=2 -GUnitBytes=16")
texsim_bench(upload_path MODELS "Vupload_path upload_path")
