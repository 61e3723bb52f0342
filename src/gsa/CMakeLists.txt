target_sources(gsa_res PRIVATE course.cpp forces.cpp orbit.cpp placement.cpp probes.cpp search.cpp swarm.cpp team.cpp)
