// SPDX-License-Identifier: GPL-2.0-or-later

// Schedules a network, plays the schedule packet by packet, and compares the two lengths.

#include "common/mccr-export-flags.h"
#include "common/mccr-messages.h"
#include "common/mccr-overview.h"
#include "common/mccr-scenario-flags.h"
#include "common/mccr-staging.h"
#include "common/mccr-summary.h"
#include "common/mccr-terminal.h"
#include "model/io/text/mccr-output-file.h"
#include "model/io/text/mccr-signal-hold.h"

#include <cmath>
#include <iostream>

using namespace ns3::mccr;

namespace
{

/// Returns false if the user asked for a simulation that ns-3's clock cannot hold.
bool
TryToSimulate(ScheduleResult& result,
              bool isDemanded,
              const SignalCatcher& catcher,
              std::ostream& summary)
{
    const uint32_t quick = isDemanded ? UINT32_MAX : CountQuickBatches(result);
    if (quick < std::max(1U, result.scenario.radio.batches))
    {
        summary << "Simulation        skipped, as it would take long; --simulate=true forces it\n";
        return true;
    }
    try
    {
        FitClock(result);
        const bool hasAllBatches =
            Simulate(result, quick, [&] { return catcher.GetCaught() != 0; });
        if (!result.outcome)
        {
            summary << "Simulation        interrupted, so the schedule is not confirmed\n";
            return true;
        }
        if (!hasAllBatches)
        {
            std::cerr << "note: more batches would finish sooner, but take long to simulate; "
                         "--simulate=true takes them\n";
        }
        PrintSimulation(summary, result);
        return true;
    }
    catch (const Error& error)
    {
        (isDemanded ? std::cerr << "error: " : summary << "Simulation        skipped: ")
            << error.what() << '\n';
        return !isDemanded;
    }
    catch (const std::bad_alloc&)
    {
        ns3::Simulator::Destroy();
        std::cerr << "error: the simulation ran out of memory\n";
        return false;
    }
}

/// Reports a failure at once, so that one output that fails does not take the others with it.
bool
TryTo(const std::function<void()>& write)
{
    try
    {
        write();
        return true;
    }
    catch (const Error& error)
    {
        PrintMessages("error", {error.what()});
        return false;
    }
}

void
SetBatches(RadioParameters& radio, uint32_t given)
{
    if (given > 0 && radio.routing == Routing::DIRECT)
    {
        throw Error("--batches needs --routing=shortest or optimal");
    }
    radio.batches = given > 0 ? given : radio.batches;
    if (radio.slot > 0 && radio.batches > 1)
    {
        throw Error("--batches must be 1 with a slot, as whole slots cannot be cut into batches");
    }
}

/// @param signal set to one that came while the result was simulated or saved
int
Run(int argc, char** argv, int& signal)
{
    Flags flags(__FILE__,
                "Finds the shortest schedule in which links empty their queues, and simulates it.",
                "--positions=nodes.csv --sink=0,0 --txPowerDbm=0 --report=a.html");
    ScenarioFlags scenario(flags);
    scenario.AddSlotframe();
    double timeLimit = Options().timeLimit;
    bool statistics = false;
    bool simulate = true;
    uint32_t batches = 0;
    std::string mac = "ideal";
    std::string saved;
    std::string json;
    std::string csv;
    std::string report;
    flags.BeginGroup(SOLVER_GROUP);
    flags.Add("timeLimit",
              "Seconds of solving; unset, a solve that has stalled ends sooner",
              timeLimit,
              0,
              1e9);
    flags.Add("statistics", "Print what each stage of the solve took and reached", statistics);
    flags.BeginGroup("Simulation");
    flags.Add("simulate", "Play the schedule; unset, very large networks skip it", simulate);
    flags.Add("mac", "The MAC", mac, {"ideal", "framed"});
    flags.Add("batches",
              "With routing: cut the flows into this many for the simulation",
              batches,
              1,
              MAX_BATCHES);
    flags.Add("schedule", "Check and simulate this saved result instead of solving", saved);
    flags.BeginGroup("Output (- is standard output)");
    flags.Add("json", "Write the result to this file", json);
    flags.Add("csv", "Write the transmissions to this file", csv);
    flags.Add("report", "Write an HTML page to this file", report);
    ExportFlags exported(flags);
    flags.Parse(argc, argv);
    flags.Exclude("schedule",
                  {"links",
                   "positions",
                   "gains",
                   "linkGains",
                   "sink",
                   "random",
                   "demandBits",
                   "routing",
                   "method",
                   "clusters",
                   "clustering"});
    flags.NoteIdle("schedule",
                   {"traceTime",
                    "traceNodes",
                    "mapLayers",
                    "gainChannel",
                    "gainTime",
                    "rssiPowerDbm",
                    "linkGainRows",
                    "linkGainUnit",
                    "timeLimit",
                    "statistics",
                    "workLimit",
                    "threads"});
    auto inputs = scenario.GetInputs();
    inputs.push_back(saved);
    auto outputs = exported.GetOutputs();
    outputs.insert(outputs.begin(), {json, csv, report});
    RequireWritable(outputs, inputs);
    std::ostream& summary = GetSummaryStream({json, csv, report});
    // When the reader of a pipe leaves, as head does, the files are still written.
    const SignalHold pipe{SIGPIPE};

    Options options = scenario.GetOptions();
    options.timeLimit =
        options.workLimit == 0 || flags.WasGiven("timeLimit") ? timeLimit : INFINITY;
    options.stopOnStall = options.workLimit == 0 && !flags.WasGiven("timeLimit");
    ScheduleResult result;
    if (saved.empty())
    {
        result.scenario = scenario.Load();
        exported.FitChannels(result.scenario.radio);
    }
    else
    {
        result = LoadResult(saved, [&](RadioParameters& radio) { scenario.Override(radio); });
        result.solution.allowedGap = scenario.HasGap() ? options.gap : result.solution.allowedGap;
        PrintMessages("note", result.scenario.network.notes);
    }
    if (result.scenario.radio.minPdr > 0 && result.scenario.network.deliveryRatios.empty())
    {
        PrintMessages("note", {"--minPdr does nothing, as no column named pdr was read"});
    }
    SetBatches(result.scenario.radio, batches);
    exported.Require(result.scenario);
    PrintOverview(summary, result.scenario);
    if (saved.empty())
    {
        result = SolveInteractively(std::move(result.scenario), options);
    }
    // From here on there is a result to save.
    const SignalCatcher catcher{SIGINT, SIGTERM, SIGHUP};
    result.command = flags.GetCommand();
    result.scenario.radio.framed =
        flags.WasGiven("mac") ? mac == "framed" : result.scenario.radio.framed;
    PrintSchedule(summary, result);
    if (statistics)
    {
        PrintStatistics(summary, result.solution);
    }
    summary.flush();
    const bool isPossible =
        !simulate || TryToSimulate(result, flags.WasGiven("simulate"), catcher, summary);

    summary.flush();
    bool isSaved = true;
    for (const auto& output :
         {std::pair(json, &SaveResult), {csv, &SaveTransmissions}, {report, &SaveReport}})
    {
        isSaved &= output.first.empty() || TryTo([&] { output.second(result, output.first); });
    }
    isSaved &= TryTo([&] { exported.Write(result); });
    signal = catcher.GetCaught();
    if (!isSaved)
    {
        return 1;
    }
    if (!result.faults.empty() || (result.outcome && !result.outcome->IsConfirmed()))
    {
        return 2;
    }
    return isPossible ? 0 : 1;
}

} // namespace

int
main(int argc, char** argv)
{
    int signal = 0;
    const int status = RunProgram([&] { return Run(argc, argv, signal); });
    if (signal != 0)
    {
        // A shell leaves its loop only if the program ends by the signal.
        std::signal(signal, SIG_DFL);
        std::raise(signal);
    }
    return status;
}
