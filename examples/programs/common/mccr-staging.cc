// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-staging.h"

#include "helper/mccr-batch-plan.h"
#include "model/problem/mccr-route-plan.h"
#include "model/problem/mccr-text.h"

#include "ns3/boolean.h"
#include "ns3/double.h"
#include "ns3/mccr-minimum-time-scheduler.h"
#include "ns3/mccr-network-helper.h"
#include "ns3/string.h"
#include "ns3/uinteger.h"

#include <set>

namespace ns3::mccr
{

namespace
{

constexpr int BACKLOG_SAMPLES = 200;
/// How often a simulation asks whether it may go on.
constexpr int POLLS = 10000;

Ptr<PropagationLossModel>
MakeLogDistance(const RadioParameters& radio)
{
    return CreateObjectWithAttributes<LogDistancePropagationLossModel>(
        "Exponent",
        DoubleValue(radio.exponent),
        "ReferenceDistance",
        DoubleValue(1),
        "ReferenceLoss",
        DoubleValue(radio.referenceLossDb));
}

/// The nodes that must hear frames or acknowledgements.
std::set<uint32_t>
GetReceivers(const ScheduleResult& result)
{
    std::set<uint32_t> receivers;
    for (const auto& link : GetScheduledLinks(result))
    {
        receivers.insert(link.receiver);
        if (result.scenario.radio.ackSinrDb)
        {
            receivers.insert(link.sender);
        }
    }
    return receivers;
}

double
GetBacklog(const Outcome& outcome)
{
    double bits = 0;
    for (const auto& link : outcome.links)
    {
        bits += std::max(0.0, link.demand - link.delivered);
    }
    return bits;
}

/// Ends the simulation once it is told to. Unlike a signal handler, an event may do that.
void
PollUntil(Time end, Time step, const std::function<bool()>& isStopped)
{
    if (isStopped())
    {
        Simulator::Schedule(Time(0), [] { Simulator::Stop(); });
    }
    else if (Simulator::Now() + step < end)
    {
        Simulator::Schedule(step, [=, &isStopped] { PollUntil(end, step, isStopped); });
    }
}

} // namespace

MccrHelper
MakeHelper(const NetworkScenario& scenario, const NodeContainer& nodes)
{
    const RadioParameters& radio = scenario.radio;
    MccrHelper helper;
    helper.SetPropagationLossModel(scenario.network.gains.empty()
                                       ? MakeLogDistance(radio)
                                       : CreateMeasuredLossModel(scenario.network, nodes));
    helper.SetPhyAttribute("TxPower", DoubleValue(radio.GetPowerDbm()));
    std::string levels;
    for (double dbm : radio.powerLevelsDbm)
    {
        levels += (levels.empty() ? "" : ",") + FormatExactly(dbm);
    }
    helper.SetPhyAttribute("TxPowerLevels", StringValue(levels));
    helper.SetPhyAttribute("Channels", UintegerValue(radio.channels));
    helper.SetPhyAttribute("Noise", DoubleValue(radio.noiseDbm));
    helper.SetPhyAttribute("Bandwidth", DoubleValue(radio.bandwidthHz));
    helper.SetPhyAttribute("SpreadingGain", DoubleValue(radio.spreadingGain));
    helper.SetPhyAttribute("SingleReception", BooleanValue(radio.singleReception));
    if (radio.ackSinrDb)
    {
        helper.SetPhyAttribute("AckSinr", DoubleValue(*radio.ackSinrDb));
    }
    helper.SetMacAttribute("Framed", BooleanValue(radio.framed));
    if (!radio.rateTable.empty())
    {
        helper.SetRateTable(radio.rateTable);
    }
    return helper;
}

uint32_t
CountQuickBatches(const ScheduleResult& result)
{
    double frames = 0;
    for (const auto& link : GetScheduledLinks(result))
    {
        frames += link.demand / (8 * 2304);
    }
    // In deliveries of one frame to one radio, which take about a third of a microsecond.
    const double deliveries =
        6e7 - 1000.0 * static_cast<double>(result.scenario.network.nodes.size());
    const double signalsPerFrame = result.scenario.radio.ackSinrDb ? 2 : 1;
    const double spare =
        deliveries / signalsPerFrame / static_cast<double>(GetReceivers(result).size() + 6) -
        frames;
    return static_cast<uint32_t>(
        std::clamp(spare / static_cast<double>(result.solution.schedule.size() + 1), 0.0, 1e9));
}

void
FitClock(const ScheduleResult& result)
{
    const auto& plan = result.solution.routing;
    const uint32_t given = result.scenario.radio.slot > 0 ? 1 : result.scenario.radio.batches;
    const double batches =
        given > 0 ? given
                  : static_cast<double>(plan && CountMostHops(*plan) > 1
                                            ? BATCHES_PER_LAG * (CountMostHops(*plan) - 1)
                                            : 1);
    // Each transmission may be rounded up by a tick.
    const Schedule& schedule = result.solution.schedule;
    const double tolerable =
        1e-4 * GetLength(schedule) / batches / static_cast<double>(schedule.size() + 1);
    if (tolerable > 0 && tolerable < 1e-9)
    {
        Time::SetResolution(tolerable < 1e-12 ? Time::FS : Time::PS);
    }
}

bool
Simulate(ScheduleResult& result, uint32_t mostBatches, const std::function<bool()>& isStopped)
{
    const Network& network = result.scenario.network;
    const NodeContainer nodes = CreateNodes(network);
    MccrHelper helper = MakeHelper(result.scenario, nodes);
    const auto receivers = GetReceivers(result);
    NetDeviceContainer devices;
    for (uint32_t node = 0; node < nodes.GetN(); ++node)
    {
        helper.SetPhyAttribute("TransmitOnly", BooleanValue(receivers.count(node) == 0));
        devices.Add(helper.Install(nodes.Get(node)));
    }
    MinimumTimeScheduler scheduler;
    const RadioParameters& radio = result.scenario.radio;
    const bool isRouted = radio.routing != Routing::DIRECT;
    if (isRouted)
    {
        // First, so that the scheduler numbers them as the routes do.
        scheduler.AddRelays(devices);
    }
    const auto add = isRouted ? &MinimumTimeScheduler::AddFlow : &MinimumTimeScheduler::AddLink;
    for (const auto& link : network.links)
    {
        (scheduler.*add)(devices.Get(link.sender), devices.Get(link.receiver), link.demand);
    }
    scheduler.SetSlot(radio.slot);
    scheduler.SetBatches(radio.batches);
    const uint32_t batches = scheduler.GetBatches(result.solution);
    scheduler.SetBatches(std::min(batches, mostBatches));
    scheduler.Play(result.solution);
    result.backlog.clear();
    const double planned = scheduler.GetOutcome().planned;
    for (int sample = 0; sample < BACKLOG_SAMPLES; ++sample)
    {
        Simulator::Schedule(Seconds(planned * sample / BACKLOG_SAMPLES),
                            [&] { result.backlog.push_back(GetBacklog(scheduler.GetOutcome())); });
    }
    PollUntil(Seconds(planned), Seconds(planned / POLLS) + TimeStep(1), isStopped);
    Simulator::Run();
    result.outcome = scheduler.GetOutcome();
    result.backlog.push_back(GetBacklog(*result.outcome));
    if (isStopped())
    {
        result.outcome.reset();
        result.backlog.clear();
    }
    Simulator::Destroy();
    return batches <= mostBatches;
}

} // namespace ns3::mccr
