target_sources(gsa_res PRIVATE curve.cpp error.cpp fingerprint.cpp impasse.cpp performance.cpp
  implied_bounds.cpp repair.cpp schedule.cpp simulation.cpp spill.cpp system.cpp validation.cpp)
