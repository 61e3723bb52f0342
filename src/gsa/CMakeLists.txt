target_sources(gsa_res PRIVATE driver.cpp forces.cpp mirrored_search.cpp placement.cpp probes.cpp
  search.cpp swarm.cpp thread_pool.cpp)
