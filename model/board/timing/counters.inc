// Every counter, declared once. The members of Counters, the fields of stats.json and the CSV
// columns all follow from this list. docs/counters.md defines each.
//
//   COUNTER(member, CSV column, the least detail of run that measures it)
//   GROUP(type, member) ... END_GROUP(type, member) is a struct, and an object in JSON.
//   LIST(type, member, length) is an array, which has a writer of its own.

COUNTER(frames, "", kUntimed)
COUNTER(primitives, "primitives", kUntimed)
COUNTER(fragments, "fragments", kUntimed)
COUNTER(cycles, "cycles", kTimed)
LIST(Cycle, cycles_by_cause, kCauseNames.size())
LIST(Tmu, tmu, kMaxTmus)

GROUP(Memory, memory)
COUNTER(bytes_read, "memory_bytes_read", kTimed)
COUNTER(bytes_written, "memory_bytes_written", kTimed)
COUNTER(page_hits, "page_hits", kTimed)
COUNTER(page_misses, "page_misses", kTimed)
COUNTER(busy_cycles, "memory_busy_cycles", kTimed)  // summed over channels
GROUP(BytesByClient, bytes_by_client)
COUNTER(texture, "texture_bytes", kTimed)
COUNTER(upload, "upload_bytes", kTimed)
COUNTER(colour, "colour_bytes", kTimed)
COUNTER(depth, "depth_bytes", kTimed)
COUNTER(display, "display_bytes", kTimed)
END_GROUP(BytesByClient, bytes_by_client)
GROUP(BusyByClient, busy_by_client)
COUNTER(texture, "texture_busy_cycles", kTimed)
COUNTER(upload, "upload_busy_cycles", kTimed)
COUNTER(colour, "colour_busy_cycles", kTimed)
COUNTER(depth, "depth_busy_cycles", kTimed)
COUNTER(display, "display_busy_cycles", kTimed)
END_GROUP(BusyByClient, busy_by_client)
END_GROUP(Memory, memory)

GROUP(Display, display)
COUNTER(missed_bytes, "display_missed_bytes", kTimed)
END_GROUP(Display, display)

GROUP(Bus, bus)
COUNTER(bytes, "bus_bytes", kTimed)
COUNTER(command_bytes, "bus_command_bytes", kTimed)
COUNTER(texel_bytes, "bus_texel_bytes", kTimed)  // when textures stay in host memory
END_GROUP(Bus, bus)

GROUP(Uploads, uploads)
COUNTER(count, "uploads", kUntimed)
COUNTER(elements, "upload_elements", kUntimed)
COUNTER(palette_entries, "palette_entries", kUntimed)
END_GROUP(Uploads, uploads)

GROUP(Residency, residency)
COUNTER(evictions, "evictions", kUntimed)
COUNTER(reload_bytes, "reload_bytes", kUntimed)
END_GROUP(Residency, residency)

// The time that entries spent in each queue. The CSV has the mean occupancy instead.
GROUP(Queues, queued)
COUNTER(command_words, "", kTimed)
COUNTER(prefetch_fragments, "", kTimed)
COUNTER(misses, "", kTimed)  // summed over TMUs
END_GROUP(Queues, queued)

LIST(uint64_t, miss_latency, kLatencyBuckets)
