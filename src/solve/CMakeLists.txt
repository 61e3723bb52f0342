target_sources(gsa_res PRIVATE active_run.cpp cores.cpp job.cpp method.cpp monitor.cpp options.cpp
  presolve.cpp rank_sum.cpp result.cpp settings.cpp solve.cpp summary.cpp table4.cpp tuning.cpp)
