target_sources(gsa_res PRIVATE allocation.cpp climate.cpp encoding.cpp hinges.cpp kernel.cpp
  kernel_plan.cpp last_resort.cpp layout.cpp operation.cpp problem.cpp rule.cpp simplify.cpp)
