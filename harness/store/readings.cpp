#include "harness/store/readings.hpp"

#include "harness/support/build_id.hpp"
#include "harness/support/log.hpp"
#include "harness/support/system.hpp"

namespace seesaw {
namespace {

struct StoredReading {
  std::string hash;
  std::string build;
  GraphAsRead reading;
};

std::vector<StoredReading> stored_readings(Database& database, const Instance& instance) {
  auto row = database.statement(R"(
    SELECT hash, read_by, n, m, edge_hash, warnings FROM instances
    WHERE name = ? AND substr(hash, 1, 32) = ? AND n IS NOT NULL ORDER BY adopted DESC)",
                                instance.name, instance.hash);
  std::vector<StoredReading> stored;
  while (row.executeStep()) {
    const auto text = [&](int column) { return row.getColumn(column).getString(); };
    stored.push_back(
        {text(0),
         text(1),
         {row.getColumn(2).getInt64(), row.getColumn(3).getInt64(), text(4), text(5)}});
  }
  return stored;
}

/// Version 1 kept no hash of the edges.
bool is_same_graph(const GraphAsRead& stored, const GraphAsRead& now) {
  return stored.n == now.n && stored.m == now.m &&
         (stored.edge_hash.empty() || stored.edge_hash == now.edge_hash);
}

std::string size_of(const GraphAsRead& reading) {
  return "n = " + std::to_string(reading.n) + ", m = " + std::to_string(reading.m);
}

/// Makes an instance without runs the current one. A later sweep that finds the earlier graph in
/// the file again makes its runs count again.
void retire_runs(Database& database, const Instance& instance) {
  database.write([&] {
    database
        .statement(R"(
          INSERT INTO instances (name, hash, suite, adopted)
          SELECT name, ?2 || '/refused', suite, max(adopted) + 0.001 FROM instances WHERE name = ?1
          ON CONFLICT DO UPDATE SET adopted = excluded.adopted)",
                   instance.name, instance.hash)
        .exec();
  });
}

GraphAsRead read_again(Database& database, const Instance& instance) {
  if (file_size(instance) > 16 * megabyte) {
    log_info("reading " + instance.path + " to check that its stored runs are of the same graph");
  }
  try {
    return reading_of(read_instance(instance));
  } catch (const GraphTooLarge&) {
    throw;  // That says nothing against the earlier reading.
  } catch (const InputError& error) {
    if (database.is_writable()) retire_runs(database, instance);
    throw InputError(
        std::string(error.what()) +
        "; an earlier build read this file, perhaps wrongly, so its stored runs do not count");
  }
}

void match_reading(Database& database, Instance& instance,
                   const std::vector<StoredReading>& stored) {
  for (const auto& [hash, build, reading] : stored) {
    if (build != build_id()) continue;
    instance.hash = hash;
    instance.reading = reading;
    return;
  }
  instance.reading = read_again(database, instance);
  for (const auto& [hash, build, reading] : stored) {
    if (!is_same_graph(reading, instance.reading)) continue;
    instance.hash = hash;
    return;
  }
  instance.hash += '/' + instance.reading.edge_hash;
  log_warning("this build reads " + instance.path + " as another graph (" +
              size_of(instance.reading) + ") than its stored runs were made on (" +
              size_of(stored.front().reading) + "); they are all to be run again");
}

}  // namespace

void match_readings(Database& database, std::vector<Instance>& instances) {
  for (Instance& instance : instances) {
    // A generated graph's hash is already that of its edges.
    if (instance.path.empty()) continue;
    const std::vector<StoredReading> stored = stored_readings(database, instance);
    if (!stored.empty()) match_reading(database, instance, stored);
  }
}

void store_reading(Database& database, std::int64_t instance_id, const GraphAsRead& reading) {
  database
      .statement(
          "UPDATE instances SET n = ?, m = ?, edge_hash = ?, read_by = ?, warnings = ? WHERE id = "
          "?",
          reading.n, reading.m, reading.edge_hash, build_id(), or_null(reading.warnings),
          instance_id)
      .exec();
}

}  // namespace seesaw
