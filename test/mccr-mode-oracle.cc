// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-mode-oracle.h"

#include <algorithm>
#include <numeric>
#include <set>

namespace ns3::mccr
{

namespace
{

const std::vector<double>&
GetBackOffs(const RadioChoices& choices, uint32_t node)
{
    return choices.backOffsDbByNode.count(node) != 0 ? choices.backOffsDbByNode.at(node)
                                                     : choices.backOffsDb;
}

double
GetLeastSnr(const ModeTruth& network, uint32_t node)
{
    return network.leastSnr * (1 + node % 2);
}

ReceiverRules
GetRules(const ModeTruth& network)
{
    ReceiverRules rules(network.truth.singleReception);
    if (network.leastSnr > 0)
    {
        rules.leastSnr = [&network](uint32_t node) { return GetLeastSnr(network, node); };
    }
    if (network.lockSnr > 0)
    {
        rules.lockSnr = [&network](uint32_t) { return network.lockSnr; };
        rules.delay = DrawDelay;
    }
    if (network.ackSinr > 0)
    {
        rules.ackSinr = network.ackSinr;
    }
    return rules;
}

RateFunction
GetRateFunction(Truth radio)
{
    radio.links.clear();
    return radio.ToProblem().GetRateFunction();
}

/// The rate of each of some transmissions that are on the air together; none if a node has two
/// jobs.
std::vector<double>
GetAllowed(const ModeTruth& network, const std::vector<Link>& links, const Schedule& together)
{
    std::vector<double> rates;
    for (const auto& t : together)
    {
        const Link& own = links.at(t.link);
        double signal = 0;
        double heard = 1;
        bool isTaken = false;
        double heardBack = 1;
        for (const auto& u : together)
        {
            const Link& other = links.at(u.link);
            if (&u != &t && (other.sender == own.sender || other.sender == own.receiver ||
                             (other.receiver == own.receiver &&
                              (network.truth.singleReception || u.channel != t.channel))))
            {
                return {};
            }
            const double power =
                network.truth.GetSnr(other.sender, own.receiver) /
                std::pow(10, GetBackOffs(network.choices, other.sender).at(u.level) / 10);
            (&u == &t ? signal : heard) += u.channel == t.channel ? power : 0;
            heardBack += &u != &t && u.channel == t.channel
                             ? network.truth.GetSnr(other.receiver, own.sender)
                             : 0;
            isTaken |= &u != &t && u.channel == t.channel && network.lockSnr > 0 &&
                       power >= network.lockSnr &&
                       DrawDelay(other.sender, own.receiver) <= DrawDelay(own.sender, own.receiver);
        }
        const bool isDetected = !isTaken && signal >= GetLeastSnr(network, own.receiver);
        const double ack = network.truth.GetSnr(own.receiver, own.sender);
        const bool isAnswered = network.ackSinr == 0 || (ack >= network.ackSinr * heardBack &&
                                                         ack >= GetLeastSnr(network, own.sender));
        rates.push_back(isDetected && isAnswered ? network.truth.GetRate(signal / heard) : 0);
    }
    return rates;
}

std::string
FindScheduleFault(const ModeTruth& network,
                  const std::vector<Link>& links,
                  const Solution& solution)
{
    const double slack = 1e-12 * solution.length;
    const double slot = network.choices.slot;
    std::vector<double> sent(links.size());
    for (const auto& t : solution.schedule)
    {
        Schedule together;
        std::copy_if(solution.schedule.begin(),
                     solution.schedule.end(),
                     std::back_inserter(together),
                     [&](auto& u) {
                         return u.start <= t.start + slack &&
                                t.start + slack < u.start + u.duration - slack;
                     });
        const auto allowed = GetAllowed(network, links, together);
        for (std::size_t i = 0; i < together.size(); ++i)
        {
            if (allowed.empty() || together[i].rate > allowed[i] * (1 + 1e-8))
            {
                return "a link is too fast or in conflict";
            }
        }
        if (t.channel >= network.choices.channels ||
            t.start + t.duration > solution.length + slack ||
            (slot > 0 &&
             std::abs(std::remainder(t.start, slot)) + std::abs(std::remainder(t.duration, slot)) >
                 1e-6 * slot))
        {
            return "a transmission is outside the channels, the length or the slots";
        }
        sent[t.link] += t.rate * t.duration;
    }
    return std::equal(sent.begin(),
                      sent.end(),
                      links.begin(),
                      [](double bits, auto& link) { return bits >= link.demand * (1 - 1e-8); })
               ? ""
               : "a link keeps a backlog";
}

/// Whether the routes take each flow whole to its destination, within the hops' loads.
bool
CarriesFlows(const RoutePlan& plan, std::vector<Link> flows)
{
    std::map<std::pair<uint32_t, uint32_t>, double> room;
    for (const auto& hop : plan.hops)
    {
        room[{hop.sender, hop.receiver}] += hop.demand * (1 + 1e-9);
    }
    for (const auto& [flow, nodes, bits] : plan.routes)
    {
        flows[flow].demand -=
            nodes.front() == flows[flow].sender && nodes.back() == flows[flow].receiver ? bits : 0;
        for (std::size_t i = 1; i < nodes.size(); ++i)
        {
            room[{nodes[i - 1], nodes[i]}] -= bits;
        }
    }
    return std::all_of(room.begin(), room.end(), [](auto& hop) { return hop.second >= 0; }) &&
           std::all_of(flows.begin(), flows.end(), [](auto& flow) {
               return std::abs(flow.demand) < 1e-3;
           });
}

/// Sets the price of every pair of nodes from a plan's potentials, and returns what those prove.
double
PricePairs(const Truth& truth,
           RoutePlan plan,
           std::vector<Link>& pairs,
           std::vector<double>& prices)
{
    pairs.clear();
    for (uint32_t from = 0; from < truth.positions.size(); ++from)
    {
        for (uint32_t to = 0; to < truth.positions.size(); ++to)
        {
            double drop = 0;
            for (auto& [destination, byNode] : plan.potentials)
            {
                drop = std::max(drop, byNode[from] - byNode[to]);
            }
            pairs.insert(pairs.end(), drop > 0 ? 1 : 0, {from, to, 0});
            prices.insert(prices.end(), drop > 0 ? 1 : 0, drop);
        }
    }
    double proved = 0;
    for (const auto& [source, destination, bits] : truth.links)
    {
        proved += bits * (plan.potentials[destination][source] -
                          plan.potentials[destination][destination]);
    }
    return proved;
}

/// Those that no other is at least as good as in every link, with the sign -1 for "as small".
std::vector<ModeTruth::Service>
KeepBest(const std::set<ModeTruth::Service>& all, double sign)
{
    std::vector<ModeTruth::Service> sorted(all.begin(), all.end());
    std::reverse(sorted.begin(), sign > 0 ? sorted.end() : sorted.begin());
    std::vector<ModeTruth::Service> best;
    for (const auto& one : sorted)
    {
        auto beats = [&](const auto& other) {
            return std::equal(one.begin(), one.end(), other.begin(), [=](double a, double b) {
                return sign * a <= sign * b;
            });
        };
        best.insert(best.end(), std::any_of(best.begin(), best.end(), beats) ? 0 : 1, one);
    }
    return best;
}

} // namespace

double
DrawDelay(uint32_t sender, uint32_t receiver)
{
    std::mt19937 random(1000 * sender + receiver);
    return std::floor(Draw(random, 0, 4)) * 1e-6;
}

Problem
ModeTruth::ToProblem() const
{
    return Problem(
               truth.links,
               [this](uint32_t a, uint32_t b) { return truth.GetSnr(a, b); },
               GetRateFunction(truth),
               GetRules(*this))
        .With(choices);
}

Problem
ModeTruth::ToProblem(Routing routing) const
{
    FlowSet flows;
    for (const auto& [source, destination, bits] : truth.links)
    {
        flows.AddFlow(source, destination, bits);
    }
    for (uint32_t node = 0; node < truth.positions.size(); ++node)
    {
        flows.AddRelay(node);
    }
    return Problem(
               flows,
               routing,
               [this](uint32_t a, uint32_t b) { return truth.GetSnr(a, b); },
               GetRateFunction(truth),
               GetRules(*this))
        .With(choices);
}

std::vector<ModeTruth::Service>
ModeTruth::ListServices(const std::vector<Link>& links) const
{
    std::vector<Schedule> groups(1);
    std::vector<Service> services;
    for (uint32_t link = 0; link < links.size(); ++link)
    {
        const std::size_t modes =
            GetBackOffs(choices, links[link].sender).size() * choices.channels;
        for (std::size_t next = groups.size() * modes; next-- > 0;)
        {
            Schedule group = groups[next / modes];
            group.push_back({link,
                             0,
                             0,
                             0,
                             static_cast<uint16_t>(next % modes / choices.channels),
                             static_cast<uint16_t>(next % choices.channels)});
            if (const auto rates = GetAllowed(*this, links, group); !rates.empty())
            {
                services.emplace_back(links.size());
                for (std::size_t i = 0; i < group.size(); ++i)
                {
                    services.back()[group[i].link] = rates[i];
                }
                groups.push_back(group);
            }
        }
    }
    return services;
}

std::string
ModeTruth::FindFault(const Solution& solution) const
{
    auto links = solution.routing ? solution.routing->hops : truth.links;
    if (auto fault = FindScheduleFault(*this, links, solution); !fault.empty())
    {
        return fault;
    }
    if (solution.routing && !CarriesFlows(*solution.routing, truth.links))
    {
        return "the routes do not carry the flows";
    }
    if (links.size() > 12)
    {
        return "";
    }
    auto prices = solution.prices;
    double proved = prices.empty() ? PricePairs(truth, solution.routing.value(), links, prices) : 0;
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        proved += prices[i] * links[i].demand;
    }
    if (choices.slot > 0 ? proved > solution.lowerBound * (1 + 1e-8)
                         : !(std::abs(proved - solution.lowerBound) <= 1e-8 * proved))
    {
        return "the certificate does not add up to the bound";
    }
    for (const auto& service : ListServices(links))
    {
        if (std::inner_product(service.begin(), service.end(), prices.begin(), 0.0) > 1 + 1e-9)
        {
            return "a group has a value above 1";
        }
    }
    return "";
}

uint32_t
ModeTruth::CountFewestSlots() const
{
    const auto all = ListServices(truth.links);
    const auto services = KeepBest({all.begin(), all.end()}, 1);
    std::vector<Service> backlogs(1);
    for (const auto& link : truth.links)
    {
        backlogs[0].push_back(link.demand * (1 - 1e-9));
    }
    uint32_t slots = 0;
    for (; *std::max_element(backlogs[0].begin(), backlogs[0].end()) > 0; ++slots)
    {
        std::set<Service> next;
        for (std::size_t pair = 0; pair < backlogs.size() * services.size(); ++pair)
        {
            Service backlog = backlogs[pair / services.size()];
            std::transform(backlog.begin(),
                           backlog.end(),
                           services[pair % services.size()].begin(),
                           backlog.begin(),
                           [this](double bits, double rate) {
                               return std::max(0.0, bits - rate * choices.slot);
                           });
            next.insert(backlog);
        }
        backlogs = KeepBest(next, -1);
    }
    return slots;
}

Truth
DrawStrip(uint32_t nodes, uint32_t seed)
{
    std::mt19937 random(seed);
    Truth truth;
    for (uint32_t node = 0; node < nodes; ++node)
    {
        truth.positions.emplace_back(70 * node + Draw(random, -15, 15), Draw(random, -50, 50), 0);
        truth.links.push_back(
            {node, node == 0 ? nodes - 1 : 0, std::round(Draw(random, 1e5, 1e6))});
    }
    truth.table =
        seed % 3 == 0 ? truth.table : std::vector<RateStep>{{-1, 5e5}, {8, 2e6}, {15, 3e6}};
    truth.singleReception = seed % 2 == 0;
    return truth;
}

RadioChoices
MakeChoices(uint32_t levels, uint32_t channels, double slot)
{
    RadioChoices choices;
    for (uint32_t level = 1; level < levels; ++level)
    {
        choices.backOffsDb.push_back(6.0 * level);
    }
    choices.channels = channels;
    choices.slot = slot;
    return choices;
}

} // namespace ns3::mccr
