target_sources(gsa_res PRIVATE curve_table.cpp decode.cpp plan.cpp reservoir_problem.cpp
  strategies.cpp sweep.cpp)
