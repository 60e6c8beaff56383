// SPDX-License-Identifier: GPL-2.0-or-later

// Runs one UDP or TCP flow on each link of a network, with a schedule that follows the queues.

#include "common/mccr-overview.h"
#include "common/mccr-scenario-flags.h"
#include "common/mccr-staging.h"
#include "model/io/text/mccr-json-writer.h"
#include "model/io/text/mccr-output-file.h"
#include "model/problem/mccr-text.h"
#include "traffic/mccr-traffic-run.h"

#include "ns3/mccr-solver.h"

#include <iostream>

using namespace ns3::mccr;

namespace
{

/// A count of work and not a time, so that every machine offers the same load.
constexpr uint64_t REFERENCE_WORK = 300000000;

double
GetReferenceLength(const NetworkScenario& scenario)
{
    Options options;
    options.workLimit = REFERENCE_WORK;
    options.timeLimit = std::numeric_limits<double>::infinity();
    options.exponent = scenario.radio.exponent;
    const double length = Solve(MakeProblem(scenario), options).length;
    if (length == 0)
    {
        throw Error("no link has any demand, so there is no traffic to offer");
    }
    return length;
}

void
WriteJson(std::ostream& out, const TrafficSettings& settings, const TrafficResult& result)
{
    JsonWriter json(out);
    json.WriteObject([&] {
        json.Key("format").Write("mccr-traffic");
        json.Key("version").Write(1);
        json.Key("reference_s").Write(settings.reference);
        json.Key("sent_bytes").Write(result.sentBytes);
        json.Key("received_bytes").Write(result.receivedBytes);
        json.Key("goodput_bps").Write(result.goodput);
        json.Key("mean_delay_s").Write(result.meanDelay);
        json.Key("lost_frames").Write(result.lostFrames);
        json.Key("fallback_rounds").Write(result.fallbackRounds);
        json.Key("drops").WriteObject([&] {
            for (const auto& [reason, count] : result.drops)
            {
                json.Key(reason.c_str()).Write(count);
            }
        });
    });
}

void
Print(std::ostream& summary,
      const NetworkScenario& scenario,
      const TrafficSettings& settings,
      const TrafficResult& result)
{
    const double fluid = GetTotalDemand(scenario.network) / settings.reference;
    summary << "Fluid capacity    " << FormatQuantity(fluid, "bit/s") << "  (all demands in "
            << FormatSeconds(settings.reference) << ")\n"
            << "Goodput           " << FormatQuantity(result.goodput, "bit/s") << "  ("
            << FormatPercent(result.goodput / fluid) << " of it)\n"
            << "Delivered         " << static_cast<uint64_t>(result.receivedBytes) << " of "
            << static_cast<uint64_t>(result.sentBytes) << " bytes\n"
            << "Mean delay        "
            << (result.receivedBytes > 0 ? FormatSeconds(result.meanDelay) : "none") << '\n'
            << "Lost frames       " << result.lostFrames << '\n';
    if (result.fallbackRounds > 0)
    {
        summary << "Warning           " << GetName(settings.options.method) << " refused "
                << result.fallbackRounds << " rounds, which auto solved\n";
    }
    for (const auto& [reason, count] : result.drops)
    {
        summary << "Dropped packets   " << count << ' ' << reason << '\n';
    }
}

int
Run(int argc, char** argv)
{
    Flags flags(__FILE__,
                "Runs IP traffic over a network whose schedule follows its queues.",
                "--positions=nodes.csv --load=0.8 --protocol=tcp");
    const ScenarioFlags scenarioFlags(flags);
    TrafficSettings settings;
    std::string json;
    flags.BeginGroup("Traffic");
    flags.Add("protocol", "One flow per link", settings.protocol, {"udp", "tcp"});
    flags.Add("load",
              "Each flow offers load * demand / reference_s bit/s",
              settings.load,
              1e-9,
              1e3);
    flags.Add("packetSize", "Payload bytes", settings.packetSize, 1, 65507);
    flags.Add("round", "The longest round, in seconds", settings.round, 1e-6, 1e6);
    flags.Add("marginDb", "SINR held in reserve when planning", settings.marginDb, -100, 100);
    flags.Add("duration", "Seconds of traffic", settings.duration, 1e-6, 1e7);
    flags.Add("speed", "Senders walk at random at this speed, in m/s", settings.speed, 0, 1e4);
    flags.BeginGroup("Output");
    flags.Add("pcap", "Write PREFIX-<node>-<device>.pcap", settings.pcap);
    flags.Add("json", "Write the result to this file, or to standard output for -", json);
    flags.Parse(argc, argv);
    RequireWritable({json, settings.pcap.empty() ? "" : settings.pcap + "-0-0.pcap"},
                    scenarioFlags.GetInputs());
    std::ostream& summary = GetSummaryStream({json});

    settings.options = scenarioFlags.GetOptions();
    NetworkScenario scenario = scenarioFlags.Load();
    scenario.radio.framed = true;
    if (scenario.radio.routing == Routing::OPTIMAL)
    {
        throw Error("--routing must be direct or shortest here, as devices do not split flows");
    }
    PrintOverview(summary, scenario);
    settings.reference = GetReferenceLength(scenario);
    const TrafficResult result = RunTraffic(scenario, settings);
    Print(summary, scenario, settings, result);
    if (!json.empty())
    {
        summary.flush();
        WriteFile(json, [&](std::ostream& out) { WriteJson(out, settings, result); });
    }
    return 0;
}

} // namespace

int
main(int argc, char** argv)
{
    return RunProgram([=] { return Run(argc, argv); });
}
