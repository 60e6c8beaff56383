// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-paper-study.h"

#include "../common/mccr-layouts.h"
#include "../common/mccr-staging.h"
#include "model/io/table/mccr-table.h"
#include "model/problem/mccr-text.h"

#include "ns3/mccr-solver.h"
#include "ns3/rng-seed-manager.h"

#include <boost/algorithm/string/erase.hpp>
#include <set>

namespace ns3::mccr
{

namespace
{

const std::vector<std::pair<std::string, double Row::*>> COLUMNS{
    {"run", &Row::run},
    {"links", &Row::links},
    {"tx_power_dbm", &Row::txPowerDbm},
    {"spreading_gain", &Row::spreadingGain},
    {"lloyd", &Row::lloyd},
    {"clusters", &Row::clusters},
    {"tdma_s", &Row::tdma},
    {"optimum_s", &Row::optimum},
    {"lower_s", &Row::lower},
    {"approximation_s", &Row::approximation},
    {"upper_s", &Row::upper},
    {"improved_upper_s", &Row::improvedUpper},
    {"finish_s", &Row::finish},
    {"confirmed", &Row::confirmed}};

/// Adds a row for each K and clustering of one instance.
void
Study(const NetworkScenario& scenario,
      uint32_t fewestClusters,
      const std::vector<Clustering>& clusterings,
      Rows& rows)
{
    const Problem problem = MakeProblem(scenario);
    Options options;
    options.method = Method::EXACT;
    options.gap = 1e-7;
    options.timeLimit = std::numeric_limits<double>::infinity();
    options.stream = CLUSTERING_STREAM;
    const double optimum = Solve(problem, options).length;
    options.method = Method::MCCR;
    for (auto clustering : clusterings)
    {
        options.clustering = clustering;
        for (options.clusters = fewestClusters; options.clusters <= MOST_CLUSTERS;
             ++options.clusters)
        {
            ScheduleResult result;
            result.scenario = scenario;
            result.solution = Solve(problem, options);
            Simulate(result);
            const ClusterBounds& bounds = result.solution.mccr.value();
            rows.push_back({static_cast<double>(RngSeedManager::GetRun()),
                            static_cast<double>(problem.GetLinks().size()),
                            scenario.radio.txPowerDbm,
                            scenario.radio.spreadingGain,
                            clustering == Clustering::LLOYD ? 1.0 : 0.0,
                            1.0 * options.clusters,
                            problem.GetTdmaLength(),
                            optimum,
                            bounds.lower,
                            bounds.approximation.value(),
                            bounds.upper,
                            bounds.improvedUpper,
                            result.outcome->finish,
                            result.outcome->IsConfirmed() ? 1.0 : 0.0});
        }
    }
}

} // namespace

Rows
RunInstances(uint64_t run)
{
    RngSeedManager::SetRun(run);
    Rows rows;
    NetworkScenario small{DrawPaperLayout(15, 100, 1500), {}};
    Study(small, 1, {Clustering::OPTIMAL, Clustering::LLOYD}, rows);
    Study({DrawPaperLayout(30, 100, 3000), {}},
          MOST_CLUSTERS,
          {Clustering::OPTIMAL, Clustering::LLOYD},
          rows);
    const RadioParameters paper;
    for (double gain : SWEPT_GAINS)
    {
        for (double power : SWEPT_POWERS)
        {
            small.radio.spreadingGain = gain;
            small.radio.txPowerDbm = power;
            if (gain != paper.spreadingGain || power != paper.txPowerDbm)
            {
                Study(small, MOST_CLUSTERS, {Clustering::OPTIMAL}, rows);
            }
        }
    }
    return rows;
}

void
WriteRows(std::ostream& out, const Rows& rows)
{
    for (const auto& column : COLUMNS)
    {
        out << column.first << (&column == &COLUMNS.back() ? '\n' : ',');
    }
    for (const auto& row : rows)
    {
        for (const auto& column : COLUMNS)
        {
            out << FormatExactly(row.*column.second) << (&column == &COLUMNS.back() ? '\n' : ',');
        }
    }
}

Rows
ReadRows(const std::string& path)
{
    Schema schema{{}, {{}}, {}};
    for (const auto& [key, member] : COLUMNS)
    {
        schema.fields.push_back({key, Quantity::NUMBER, {boost::erase_all_copy(key, "_")}});
        schema.required.front().push_back(key);
    }
    std::vector<std::string> notes;
    Table table(ReadTextFile(path), schema, notes);
    std::set<std::array<double, 6>> seen;
    Rows rows;
    while (table.Next())
    {
        Row row{};
        for (const auto& [key, member] : COLUMNS)
        {
            row.*member = table.GetNumber(key);
        }
        if (!seen.insert({row.run,
                          row.links,
                          row.txPowerDbm,
                          row.spreadingGain,
                          row.lloyd,
                          row.clusters})
                 .second)
        {
            table.Fail(Join("run ", row.run, " is there twice, and would count twice"));
        }
        rows.push_back(row);
    }
    return rows;
}

Rows
Select(const Rows& rows,
       double links,
       double clusters,
       bool lloyd,
       double txPowerDbm,
       double spreadingGain)
{
    Rows chosen;
    std::copy_if(rows.begin(), rows.end(), std::back_inserter(chosen), [&](const Row& row) {
        return row.links == links && row.clusters == clusters && (row.lloyd != 0) == lloyd &&
               row.txPowerDbm == txPowerDbm && row.spreadingGain == spreadingGain;
    });
    if (chosen.empty())
    {
        throw Error(Join("there is no row for ",
                         links,
                         " links, K=",
                         clusters,
                         " at ",
                         txPowerDbm,
                         " dBm"));
    }
    return chosen;
}

double
GetMean(const Rows& rows, const Measure& measure)
{
    double sum = 0;
    for (const auto& row : rows)
    {
        sum += measure(row);
    }
    return sum / static_cast<double>(rows.size());
}

} // namespace ns3::mccr
