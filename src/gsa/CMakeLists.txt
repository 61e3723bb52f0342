target_sources(gsa_res PRIVATE forces.cpp search.cpp swarm.cpp team.cpp)
