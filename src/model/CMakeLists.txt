target_sources(gsa_res PRIVATE curve.cpp error.cpp fingerprint.cpp performance.cpp schedule.cpp
  simulation.cpp system.cpp validation.cpp)
