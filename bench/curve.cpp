// What one would write in C++ in place of Percolate: plain message passing, in place, one p a core.
//
//     g++ -O3 -march=native -fopenmp curve.cpp -o curve && ./curve EDGES P,P,...
//
// EDGES has each edge once, between nodes numbered from 0 without gaps. Each line of the output is
// p, the giant fraction and the mean small size. Iteration stops on a step below 1e-8.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <fstream>
#include <sstream>
#include <string>
#include <vector>

namespace {

constexpr double kStep = 1e-8;
constexpr double kFloor = 1e-290;  // A hub's product must not reach 0.

// The arcs into node i are start[i] to start[i + 1], and opposite[a] is arc a turned round.
struct Network {
  std::vector<int> start, opposite;
  int nodes() const { return static_cast<int>(start.size()) - 1; }
};

std::vector<int> numbers(const char* path) {
  std::ifstream file(path, std::ios::binary | std::ios::ate);
  std::string text(static_cast<size_t>(file.tellg()), ' ');
  file.seekg(0).read(text.data(), static_cast<std::streamsize>(text.size()));
  std::vector<int> found;
  for (size_t at = 0; at < text.size(); at++) {
    if (text[at] >= '0') {
      int value = 0;
      for (; text[at] >= '0'; at++) value = 10 * value + (text[at] - '0');
      found.push_back(value);
    }
  }
  return found;
}

Network load(const char* path) {
  std::vector<int> ends = numbers(path);
  Network network{std::vector<int>(*std::max_element(ends.begin(), ends.end()) + 2), std::vector<int>(ends.size())};
  for (int node : ends) network.start[node]++;
  for (int node = 0; node < network.nodes(); node++) network.start[node + 1] += network.start[node];
  for (int& end : ends) end = --network.start[end];
  for (size_t k = 0; k < ends.size(); k++) network.opposite[ends[k]] = ends[k ^ 1];
  return network;
}

// Renews the arcs out of each node from the total of those into it, until none moves.
template <typename Total, typename Renew>
void iterate(const Network& network, std::vector<double>& arcs, Total total, Renew renew) {
  for (double step = 1; step > kStep;) {
    step = 0;
    for (int node = 0; node < network.nodes(); node++) {
      double all = total(node);
      for (int arc = network.start[node]; arc < network.start[node + 1]; arc++) {
        double& out = arcs[network.opposite[arc]];
        double next = renew(all, arc);
        step = std::max(step, std::fabs(next - out));
        out = next;
      }
    }
  }
}

std::string point(const Network& network, double p) {
  std::vector<double> h(network.opposite.size(), 1 - p), y(h.size()), weight(h.size());
  auto product = [&](int node) {
    double g = 1;
    for (int arc = network.start[node]; arc < network.start[node + 1]; arc++) g = g * h[arc] + kFloor;
    return g;
  };
  auto size = [&](int node) {
    double x = 1;
    for (int arc = network.start[node]; arc < network.start[node + 1]; arc++) x += y[arc];
    return x;
  };
  iterate(network, h, product, [&](double g, int arc) { return 1 - p + p * g / h[arc]; });
  for (size_t arc = 0; arc < h.size(); arc++) weight[arc] = 1 - (1 - p) / h[network.opposite[arc]];
  iterate(network, y, size, [&](double x, int arc) { return weight[arc] * (x - y[arc]); });
  double outside = 0, sizes = 0;
  for (int node = 0; node < network.nodes(); node++) {
    double g = product(node);
    outside += g;
    sizes += g * size(node);
  }
  char line[80];
  std::snprintf(line, sizeof line, "%.12g %.12g %.12g", p, 1 - outside / network.nodes(), sizes / outside);
  return line;
}

}  // namespace

int main(int count, char** arguments) {
  if (count != 3) {
    std::fputs("usage: curve EDGES P,P,...\n", stderr);
    return 2;
  }
  Network network = load(arguments[1]);
  std::vector<std::string> lines;
  std::istringstream grid(arguments[2]);
  for (std::string p; std::getline(grid, p, ',');) lines.push_back(p);
#pragma omp parallel for schedule(dynamic)
  for (size_t k = 0; k < lines.size(); k++) lines[k] = point(network, std::stod(lines[k]));
  for (const std::string& line : lines) std::puts(line.c_str());
}
