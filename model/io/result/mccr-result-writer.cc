// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-result-writer.h"

#include "../../problem/mccr-text.h"
#include "../text/mccr-json-writer.h"
#include "../text/mccr-output-file.h"

#include <boost/crc.hpp>
#include <boost/endian/conversion.hpp>
#include <boost/range/iterator_range.hpp>
#include <cstring>

namespace ns3::mccr
{

namespace
{

int
GetVersion(const ScheduleResult& result)
{
    if (const RadioParameters& radio = result.scenario.radio;
        HasReceiverRules(radio) || radio.oneFrame || radio.minPdr > 0 ||
        !ListLossyPairs(result.scenario).empty())
    {
        return 3;
    }
    return result.solution.routing || HasChoices(result.scenario.radio) ? 2 : 1;
}

void
WriteRadio(JsonWriter& json, const RadioParameters& radio)
{
    for (const auto& number : RADIO_NUMBERS)
    {
        json.Key(number.name).Write(radio.*number.member);
    }
    json.Key("singleReception").WriteBool(radio.singleReception);
    json.Key("mac").Write(radio.framed ? "framed" : "ideal");
    if (radio.routing != Routing::DIRECT)
    {
        json.Key("routing").Write(GetName(radio.routing));
        json.Key("batches").Write(radio.batches > 0 ? 1.0 * radio.batches : NAN);
    }
    if (!radio.powerLevelsDbm.empty())
    {
        json.Key("powerLevelsDbm").WriteArray(radio.powerLevelsDbm);
    }
    if (radio.channels > 1)
    {
        json.Key("channels").Write(radio.channels);
    }
    if (radio.slot > 0)
    {
        json.Key("slot").Write(radio.slot);
    }
    if (radio.oneFrame)
    {
        json.Key("oneFrame").WriteBool(true);
    }
    for (const auto& number : RECEIVER_NUMBERS)
    {
        if (const auto& value = radio.*number.member)
        {
            json.Key(number.name).Write(*value);
        }
    }
    if (radio.minPdr > 0)
    {
        json.Key("minPdr").Write(radio.minPdr);
    }
    if (radio.rateTable.empty())
    {
        return json.Key("rateTable").WriteNull();
    }
    json.Key("rateTable").WriteArray(radio.rateTable, [&](const RateStep& step) {
        json.WriteObject([&] {
            json.Key("sinr_db").Write(step.sinrDb);
            json.Key("rate_bps").Write(step.rate);
        });
    });
}

void
WriteFlows(JsonWriter& json, const Network& network, const Solution& solution)
{
    const RoutePlan& plan = *solution.routing;
    auto writeName = [&](uint32_t node) { json.Write(network.nodes[node].name); };
    auto route = plan.routes.begin();
    uint32_t number = 0;
    json.WriteArray(network.links, [&](const Link& flow) {
        const auto first = route;
        route = std::find_if(first, plan.routes.end(), [&](const auto& next) {
            return next.flow != number;
        });
        json.WriteObject([&] {
            json.Key("src").Write(network.nodes[flow.sender].name);
            json.Key("dst").Write(network.nodes[flow.receiver].name);
            json.Key("demand_bits").Write(flow.demand);
            if (number < solution.latencies.size())
            {
                json.Key("latency_s").Write(solution.latencies[number]);
            }
            json.Key("routes").WriteArray(boost::make_iterator_range(first, route),
                                          [&](const FlowRoute& own) {
                                              json.WriteObject([&] {
                                                  json.Key("nodes").WriteArray(own.nodes,
                                                                               writeName);
                                                  json.Key("bits").Write(own.bits);
                                              });
                                          });
        });
        ++number;
    });
}

void
WritePotentials(JsonWriter& json, const Network& network, const RoutePlan& plan)
{
    for (const auto& entry : plan.potentials)
    {
        json.Name(network.nodes[entry.first].name).WriteObject([&] {
            for (const auto& [node, potential] : entry.second)
            {
                json.Name(network.nodes[node].name).Write(potential);
            }
        });
    }
}

void
WriteNetwork(JsonWriter& json, const ScheduleResult& result)
{
    const Network& network = result.scenario.network;
    json.Key("nodes").WriteArray(network.nodes, [&](const Site& node) {
        json.WriteObject([&] {
            json.Key("name").Write(node.name);
            json.Key("x").Write(node.position.x);
            json.Key("y").Write(node.position.y);
            json.Key("z").Write(node.position.z);
        });
    });
    auto writePair = [&](uint32_t sender, uint32_t receiver, const char* key, double value) {
        json.WriteObject([&] {
            json.Key("tx").Write(network.nodes[sender].name);
            json.Key("rx").Write(network.nodes[receiver].name);
            json.Key(key).Write(value);
        });
    };
    if (result.solution.routing)
    {
        WriteFlows(json.Key("flows"), network, result.solution);
    }
    json.Key("links").WriteArray(GetScheduledLinks(result), [&](const Link& link) {
        writePair(link.sender, link.receiver, "demand_bits", link.demand);
    });
    if (!network.gains.empty())
    {
        json.Key("gains").WriteArray(network.gains, [&](const auto& gain) {
            writePair(gain.first.first, gain.first.second, "gain_db", gain.second);
        });
    }
    if (!network.deliveryRatios.empty())
    {
        json.Key("delivery_ratios").WriteArray(network.deliveryRatios, [&](const auto& ratio) {
            writePair(ratio.first.first, ratio.first.second, "pdr", ratio.second);
        });
    }
}

void
WriteTransmission(JsonWriter& json, const RadioParameters& radio, const Transmission& t)
{
    json.Key("link").Write(t.link);
    json.Key("start_s").Write(t.start);
    json.Key("duration_s").Write(t.duration);
    json.Key("rate_bps").Write(t.rate);
    if (!radio.powerLevelsDbm.empty())
    {
        json.Key("power_dbm").Write(radio.GetPowerDbm(t.level));
    }
    if (radio.channels > 1)
    {
        json.Key("channel").Write(t.channel);
    }
}

void
WriteBounds(JsonWriter& json, const ClusterBounds& bounds)
{
    json.Key("cluster").WriteArray(bounds.cluster);
    json.Key("lower_s").Write(bounds.lower);
    json.Key("approximation_s").Write(bounds.approximation.value_or(NAN));
    json.Key("upper_s").Write(bounds.upper);
    json.Key("improved_upper_s").Write(bounds.improvedUpper);
    if (bounds.decomposes == Decomposition::NONE)
    {
        return json.Key("decomposes").WriteNull();
    }
    const char* holding =
        bounds.decomposes == Decomposition::SINGLE_LINK ? "single-link" : "uniform-demand";
    json.Key("decomposes").Write(bounds.decomposes == Decomposition::UNKNOWN ? "unknown" : holding);
}

void
WriteOutcome(JsonWriter& json, const Outcome& outcome)
{
    if (outcome.batches > 0)
    {
        json.Key("batches").Write(outcome.batches);
    }
    json.Key("planned_s").Write(outcome.planned);
    json.Key("finish_s").Write(outcome.finish);
    json.Key("delivered_bits").WriteArray(outcome.links, [&](const auto& link) {
        json.Write(link.delivered);
    });
    json.Key("sent_frames").Write(static_cast<double>(outcome.sentFrames));
    json.Key("lost_frames").Write(static_cast<double>(outcome.lostFrames));
    if (outcome.frameErrorRate > 0)
    {
        json.Key("frame_error_rate").Write(outcome.frameErrorRate);
    }
    if (outcome.frameErrorRate > 0 || !outcome.losses.empty())
    {
        json.Key("losses").WriteObject([&] {
            for (const auto& [reason, frames] : outcome.losses)
            {
                json.Name(reason).Write(static_cast<double>(frames));
            }
        });
    }
}

} // namespace

std::vector<std::pair<StageName, double>>
ListStages(const Stages& stages)
{
    std::vector<std::pair<StageName, double>> known;
    for (const auto& name : STAGE_NAMES)
    {
        if (const auto& seconds = stages.*name.member)
        {
            known.emplace_back(name, *seconds);
        }
    }
    return known;
}

const std::vector<Link>&
GetScheduledLinks(const ScheduleResult& result)
{
    return result.solution.routing ? result.solution.routing->hops : result.scenario.network.links;
}

std::string
GetFingerprint(const ScheduleResult& result)
{
    const NetworkScenario& scenario = result.scenario;
    boost::crc_32_type crc;
    auto add = [&](std::initializer_list<double> numbers) {
        for (double number : numbers)
        {
            number += 0.0; // JSON does not keep the sign of zero.
            uint64_t bits = 0;
            std::memcpy(&bits, &number, sizeof bits);
            boost::endian::native_to_little_inplace(bits);
            crc.process_bytes(&bits, sizeof bits);
        }
    };
    for (const auto& number : RADIO_NUMBERS)
    {
        add({scenario.radio.*number.member});
    }
    add({scenario.radio.singleReception ? 1.0 : 0.0});
    if (const RadioParameters& radio = scenario.radio; HasChoices(radio))
    {
        add({1.0 * radio.channels, radio.slot, static_cast<double>(radio.powerLevelsDbm.size())});
        for (double level : radio.powerLevelsDbm)
        {
            add({level});
        }
    }
    for (std::size_t i = 0; i < std::size(RECEIVER_NUMBERS); ++i)
    {
        if (const auto& value = scenario.radio.*RECEIVER_NUMBERS[i].member)
        {
            add({static_cast<double>(i), *value});
        }
    }
    if (scenario.radio.oneFrame)
    {
        add({-1});
    }
    for (const auto& step : scenario.radio.rateTable)
    {
        add({step.sinrDb, step.rate});
    }
    for (const auto& node : scenario.network.nodes)
    {
        add({node.position.x, node.position.y, node.position.z});
    }
    for (const auto& link : scenario.network.links)
    {
        add({1.0 * link.sender, 1.0 * link.receiver, link.demand});
    }
    for (const auto& [pair, gainDb] : scenario.network.gains)
    {
        add({1.0 * pair.first, 1.0 * pair.second, gainDb});
    }
    for (const auto& [sender, receiver] : ListLossyPairs(scenario))
    {
        add({1.0 * sender, 1.0 * receiver});
    }
    for (double price : result.solution.prices)
    {
        add({price});
    }
    if (const auto& plan = result.solution.routing)
    {
        add({static_cast<double>(scenario.radio.routing)});
        // The bound for optimal routes holds whichever are taken.
        for (const auto& hop :
             scenario.radio.routing == Routing::SHORTEST ? plan->hops : std::vector<Link>())
        {
            add({1.0 * hop.sender, 1.0 * hop.receiver, hop.demand});
        }
        for (const auto& [destination, byNode] : plan->potentials)
        {
            for (const auto& [node, potential] : byNode)
            {
                add({1.0 * destination, 1.0 * node, potential});
            }
        }
    }
    add({result.solution.lowerBound});
    return Join(std::hex, crc.checksum());
}

std::string
GetStatusName(const ScheduleResult& result)
{
    return result.faults.empty() ? GetName(result.solution.GetStatus()) : "infeasible";
}

void
WriteResult(std::ostream& out, const ScheduleResult& result)
{
    const Solution& solution = result.solution;
    const RadioParameters& radio = result.scenario.radio;
    JsonWriter json(out);
    json.WriteObject([&] {
        json.Key("format").Write("mccr-result");
        json.Key("version").Write(GetVersion(result));
        json.Key("command").Write(result.command);
        json.Key("method").Write(result.method);
        json.Key("status").Write(GetStatusName(result));
        json.Key("gap").Write(solution.allowedGap);
        json.Key("length_s").Write(solution.length);
        json.Key("lower_bound_s").Write(solution.lowerBound);
        json.Key("tdma_s").Write(solution.tdmaLength);
        if (const auto stages = ListStages(solution.stages); !stages.empty())
        {
            json.Key("stages").WriteObject([&] {
                for (const auto& [name, seconds] : stages)
                {
                    json.Key(name.key).Write(seconds);
                }
            });
        }
        json.Key("solve_s").Write(solution.solveTime);
        if (solution.stopReason != StopReason::UNKNOWN)
        {
            json.Key("stop_reason").Write(GetName(solution.stopReason));
            json.Key("work").Write(static_cast<double>(solution.work));
            if (solution.repeatWorkLimit > 0)
            {
                json.Key("repeat_work_limit").Write(static_cast<double>(solution.repeatWorkLimit));
            }
        }
        json.Key("fingerprint").Write(GetFingerprint(result));
        if (!result.faults.empty())
        {
            json.Key("faults").WriteArray(result.faults);
        }
        json.Key("radio").WriteObject([&] { WriteRadio(json, radio); });
        WriteNetwork(json, result);
        json.Key("transmissions").WriteArray(solution.schedule, [&](const Transmission& t) {
            json.WriteObject([&] { WriteTransmission(json, radio, t); });
        });
        if (radio.routing == Routing::OPTIMAL)
        {
            json.Key("potentials").WriteObject([&] {
                WritePotentials(json, result.scenario.network, *solution.routing);
            });
        }
        else
        {
            json.Key("prices").WriteArray(solution.prices);
        }
        if (solution.mccr)
        {
            json.Key("mccr").WriteObject([&] { WriteBounds(json, *solution.mccr); });
        }
        if (result.outcome)
        {
            json.Key("simulation").WriteObject([&] { WriteOutcome(json, *result.outcome); });
        }
    });
}

void
WriteTransmissionsCsv(std::ostream& out, const ScheduleResult& result)
{
    const Network& network = result.scenario.network;
    const RadioParameters& radio = result.scenario.radio;
    const bool hasLevels = !radio.powerLevelsDbm.empty();
    out << "link,tx,rx,start_s,duration_s,rate_bps" << (hasLevels ? ",power_dbm" : "")
        << (radio.channels > 1 ? ",channel" : "") << '\n';
    for (const auto& t : result.solution.schedule)
    {
        const Link& link = GetScheduledLinks(result)[t.link];
        out << t.link << ',' << ToCsvCell(network.nodes[link.sender].name) << ','
            << ToCsvCell(network.nodes[link.receiver].name) << ',' << FormatExactly(t.start) << ','
            << FormatExactly(t.duration) << ',' << FormatExactly(t.rate);
        if (hasLevels)
        {
            out << ',' << FormatExactly(radio.GetPowerDbm(t.level));
        }
        if (radio.channels > 1)
        {
            out << ',' << t.channel;
        }
        out << '\n';
    }
}

} // namespace ns3::mccr
