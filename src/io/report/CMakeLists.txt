target_sources(gsa_res PRIVATE chart.cpp convergence.cpp html.cpp network.cpp network_layout.cpp
  operation.cpp result_report.cpp rule_report.cpp simulation_report.cpp summary.cpp
  table4_report.cpp timeline.cpp)
