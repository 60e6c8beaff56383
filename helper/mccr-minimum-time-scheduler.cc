// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-minimum-time-scheduler.h"

#include "../model/adapter/mccr-adapters.h"
#include "../model/device/mccr-clock.h"
#include "../model/io/network/mccr-scenario-parts.h"
#include "../model/problem/mccr-routed-flows.h"
#include "../model/problem/mccr-text.h"
#include "mccr-batch-plan.h"
#include "mccr-device-scenario.h"
#include "mccr-playback.h"

#include "ns3/log.h"
#include "ns3/node.h"

#include <cmath>

namespace ns3
{

NS_LOG_COMPONENT_DEFINE("MinimumTimeScheduler");

using mccr::Join;

namespace
{

void
RequirePlayable(const std::vector<mccr::Link>& links, Time delay)
{
    if (links.empty() || delay.IsStrictlyNegative())
    {
        throw mccr::Error("Play needs links, and a delay that is not negative");
    }
}

} // namespace

uint32_t
MinimumTimeScheduler::AddLink(Ptr<NetDevice> sender, Ptr<NetDevice> receiver, double demandBits)
{
    return Add(sender, receiver, demandBits, false);
}

uint32_t
MinimumTimeScheduler::AddFlow(Ptr<NetDevice> source, Ptr<NetDevice> destination, double bits)
{
    return Add(source, destination, bits, true);
}

uint32_t
MinimumTimeScheduler::Add(Ptr<NetDevice> from, Ptr<NetDevice> to, double bits, bool isFlow)
{
    NS_LOG_FUNCTION(this << from << to << bits << isFlow);
    const std::size_t number = m_links.size();
    auto fail = [=](const std::string& cause) {
        isFlow ? throw mccr::FlowError(number, cause) : throw mccr::LinkError(number, cause);
    };
    if (number > 0 && isFlow != m_hasFlows)
    {
        throw mccr::Error("a scheduler takes either links or flows; make them all flows");
    }
    mccr::RequireAdaptable(from,
                           Join(isFlow ? "the source of flow " : "the sender of link ", number));
    mccr::RequireAdaptable(
        to,
        Join(isFlow ? "the destination of flow " : "the receiver of link ", number));
    if (from->GetNode() == to->GetNode())
    {
        fail(Join("goes from node ", from->GetNode()->GetId(), " to itself"));
    }
    if (!std::isfinite(bits) || bits < 0)
    {
        fail(Join("has a demand of ", bits, " bits; it must be 0 or a positive number"));
    }
    m_links.push_back({GetIndex(from), GetIndex(to), bits});
    m_hasFlows = isFlow;
    return number;
}

void
MinimumTimeScheduler::AddRelays(const NetDeviceContainer& relays)
{
    for (uint32_t i = 0; i < relays.GetN(); ++i)
    {
        mccr::RequireAdaptable(relays.Get(i), Join("relay ", i));
        GetIndex(relays.Get(i));
    }
}

void
MinimumTimeScheduler::SetRouting(mccr::Routing routing)
{
    m_routing = routing;
}

void
MinimumTimeScheduler::SetBatches(uint32_t batches)
{
    m_batches = batches;
}

void
MinimumTimeScheduler::SetSlot(double seconds)
{
    if (!(seconds >= 0) || !std::isfinite(seconds))
    {
        throw mccr::Error(
            Join("the slot must be a positive number of seconds, or 0 for none, not ", seconds));
    }
    m_slot = seconds;
}

void
MinimumTimeScheduler::SetSlot(Time slot)
{
    SetSlot(mccr::ToSeconds(slot.GetTimeStep()));
}

void
MinimumTimeScheduler::SetOneFrame(bool oneFrame)
{
    m_oneFrame = oneFrame;
}

uint32_t
MinimumTimeScheduler::GetBatches(const mccr::Solution& solution) const
{
    RequireUncutSlots();
    if (!HasRoutes() || !solution.routing)
    {
        return 0;
    }
    const MccrChannelReader reader(MakeAdapter(), m_planningLoss, m_marginDb);
    if (m_batches > 0 || m_slot > 0)
    {
        return std::max(m_batches, 1U);
    }
    return mccr::BatchPlan::ChooseBatches(
        mccr::MakeBatchTask(reader, m_links, *solution.routing, solution.schedule, 0));
}

Ptr<NetDevice>
MinimumTimeScheduler::GetDevice(uint32_t node) const
{
    if (node >= m_devices.size())
    {
        throw mccr::Error(Join("the scheduler has no device ", node));
    }
    return m_devices[node];
}

void
MinimumTimeScheduler::SetPlanningLossModel(Ptr<PropagationLossModel> loss)
{
    m_planningLoss = loss;
}

void
MinimumTimeScheduler::SetMargin(double marginDb)
{
    if (!std::isfinite(marginDb))
    {
        throw mccr::Error(Join("the margin must be a number, not ", marginDb));
    }
    m_marginDb = marginDb;
}

void
MinimumTimeScheduler::SetFrameErrorRate(double frameErrorRate)
{
    mccr::RequireFrameErrorRate(frameErrorRate);
    m_frameErrorRate = frameErrorRate;
}

void
MinimumTimeScheduler::SetPowerLevels(std::vector<double> dbm)
{
    for (double level : dbm)
    {
        if (!(std::abs(level) <= mccr::MAX_POWER_DBM))
        {
            throw mccr::Error(Join("a power level must be within -300 and 300 dBm, not ", level));
        }
    }
    mccr::RadioParameters ordered;
    ordered.SetPowerLevels(std::move(dbm));
    m_levelsDbm = std::move(ordered.powerLevelsDbm);
}

mccr::Problem
MinimumTimeScheduler::GetProblem() const
{
    RequireUncutSlots();
    const MccrChannelReader reader(MakeAdapter(), m_planningLoss, m_marginDb);
    const auto problem = reader.AddChoices(
        HasRoutes() ? reader.GetProblem(mccr::MakeFlowSet(m_links, m_devices.size()), m_routing)
                    : reader.GetProblem(m_links),
        m_slot);
    mccr::RadioChoices choices = problem.GetChoices();
    choices.oneFrame = m_oneFrame;
    return m_oneFrame ? problem.With(choices) : problem;
}

mccr::Solution
MinimumTimeScheduler::Solve(const mccr::Options& options) const
{
    NS_LOG_FUNCTION(this);
    return mccr::Solve(GetProblem(), options);
}

void
MinimumTimeScheduler::Play(const mccr::Solution& solution, Time delay)
{
    if (!solution.routing)
    {
        return Play(solution.schedule, delay);
    }
    RequirePlayable(m_links, delay);
    if (!HasRoutes())
    {
        throw mccr::Error("the solution has routes, but the scheduler has no flows to route");
    }
    const uint32_t batches = GetBatches(solution);
    NS_LOG_INFO("plays " << solution.routing->routes.size() << " routes in " << batches
                         << " batches, in " << delay.As(Time::S));
    const auto devices = MakeAdapter();
    const MccrChannelReader reader(devices, m_planningLoss, m_marginDb);
    m_playback = std::make_shared<mccr::Playback>(
        devices,
        mccr::MakeBatchTask(reader, m_links, *solution.routing, solution.schedule, m_slot),
        batches,
        delay);
}

void
MinimumTimeScheduler::Play(const mccr::Schedule& schedule, Time delay)
{
    RequirePlayable(m_links, delay);
    RequireUncutSlots();
    if (HasRoutes())
    {
        if (m_routing == mccr::Routing::OPTIMAL)
        {
            throw mccr::Error("with optimal routing a schedule means nothing without its routes; "
                              "play the whole solution");
        }
        mccr::Solution solution;
        solution.schedule = schedule;
        solution.routing = GetProblem().GetRoutedFlows()->shortest;
        return Play(solution, delay);
    }
    const auto devices = MakeAdapter();
    const MccrChannelReader reader(devices, m_planningLoss, m_marginDb);
    NS_LOG_INFO("plays " << schedule.size() << " transmissions, in " << delay.As(Time::S));
    m_playback =
        std::make_shared<mccr::Playback>(devices, reader, m_links, schedule, m_slot, delay);
}

mccr::Outcome
MinimumTimeScheduler::GetOutcome() const
{
    mccr::Outcome outcome;
    outcome.links.reserve(m_links.size());
    for (const auto& link : m_links)
    {
        outcome.links.push_back({link.demand});
    }
    if (m_playback)
    {
        m_playback->Report(outcome);
    }
    return outcome;
}

mccr::NetworkScenario
MinimumTimeScheduler::GetScenario() const
{
    const MccrChannelReader reader(MakeAdapter(), m_planningLoss, m_marginDb);
    auto scenario = mccr::DescribeDevices(m_devices,
                                          reader,
                                          m_links,
                                          HasRoutes() ? m_routing : mccr::Routing::DIRECT,
                                          m_marginDb);
    scenario.radio.slot = m_slot;
    scenario.radio.oneFrame = m_oneFrame && HasRoutes();
    scenario.radio.batches = HasRoutes() ? m_batches : 0;
    return scenario;
}

void
MinimumTimeScheduler::RequireUncutSlots() const
{
    if (m_slot > 0 && m_batches > 1)
    {
        throw mccr::Error(
            Join("whole slots cannot be cut into ", m_batches, " batches; with a slot there is 1"));
    }
}

std::shared_ptr<mccr::DeviceAdapter>
MinimumTimeScheduler::MakeAdapter() const
{
    if (m_links.empty())
    {
        throw mccr::Error("the scheduler has no links; call AddLink first, or AddFlow");
    }
    return mccr::MakeAdapter(m_devices, {m_frameErrorRate, m_slot, m_levelsDbm});
}

bool
MinimumTimeScheduler::HasRoutes() const
{
    return m_hasFlows && m_routing != mccr::Routing::DIRECT;
}

uint32_t
MinimumTimeScheduler::GetIndex(Ptr<NetDevice> device)
{
    const auto [entry, isNew] = m_indices.emplace(device, m_devices.size());
    if (isNew)
    {
        m_devices.push_back(device);
    }
    return entry->second;
}

} // namespace ns3
