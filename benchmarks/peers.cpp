// peers lemon|boost FILE: the maximum cycle mean of a graph, and the seconds that solving it took.
// FILE holds doubles: all the sources, then the targets, then the weights.
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/howard_cycle_ratio.hpp>
#include <lemon/howard_mmc.h>
#include <lemon/smart_graph.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

template <class Solve> void report(Solve solve) {
  auto start = std::chrono::steady_clock::now();
  double mean = solve();
  std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  std::printf("%.17g %.6f\n", mean, taken.count());
}

int main(int, char** argv) {
  std::vector<double> data(std::filesystem::file_size(argv[2]) / sizeof(double));
  std::ifstream(argv[2], std::ios::binary).read(reinterpret_cast<char*>(data.data()), data.size() * sizeof(double));
  const size_t arcs = data.size() / 3;
  const double *source = data.data(), *target = source + arcs, *weight = target + arcs;
  const int nodes = 1 + *std::max_element(source, weight);

  if (std::string(argv[1]) == "lemon") {
    using Graph = lemon::SmartDigraph;
    Graph graph;
    Graph::ArcMap<long long> cost(graph);
    for (int i = 0; i < nodes; ++i) graph.addNode();
    for (size_t i = 0; i < arcs; ++i)  // LEMON minimises
      cost[graph.addArc(Graph::nodeFromId(source[i]), Graph::nodeFromId(target[i]))] = -weight[i];
    report([&] {
      lemon::HowardMmc<Graph, Graph::ArcMap<long long>> howard(graph, cost);
      howard.findCycleMean();
      return -howard.cycleMean();
    });
  } else {
    struct Arc { double time, lag; };
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS, boost::no_property, Arc> graph(nodes);
    for (size_t i = 0; i < arcs; ++i) boost::add_edge(size_t(source[i]), size_t(target[i]), Arc{weight[i], 1}, graph);
    report([&] {
      return boost::maximum_cycle_ratio(graph, get(boost::vertex_index, graph), get(&Arc::time, graph), get(&Arc::lag, graph));
    });
  }
}
