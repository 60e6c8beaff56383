// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-oracle.h"

#include <algorithm>

namespace ns3::mccr
{

double
Truth::GetSnr(uint32_t sender, uint32_t receiver) const
{
    const double distance =
        std::max(1.0, CalculateDistance(positions[sender], positions[receiver]));
    return std::pow(10, txPowerDbm / 10 + 10) / std::pow(distance, exponent);
}

double
Truth::GetRate(double sinr) const
{
    double rate = table.empty() ? bandwidth * std::log1p(spreadingGain * sinr) / std::log(2) : 0;
    for (const auto& step : table)
    {
        rate =
            10 * std::log10(spreadingGain * sinr) >= step.sinrDb ? std::max(rate, step.rate) : rate;
    }
    return rate;
}

bool
Truth::Clash(uint32_t a, uint32_t b) const
{
    return links[a].sender == links[b].sender || links[a].sender == links[b].receiver ||
           links[a].receiver == links[b].sender ||
           (singleReception && links[a].receiver == links[b].receiver);
}

double
Truth::GetRate(uint32_t link, const std::vector<uint32_t>& group) const
{
    const Link& own = links[link];
    double heard = 1;
    for (auto k : group)
    {
        const Link& other = links[k];
        if (k != link && Clash(link, k))
        {
            return 0;
        }
        heard += k == link ? 0 : GetSnr(other.sender, own.receiver);
    }
    return GetRate(GetSnr(own.sender, own.receiver) / heard);
}

double
Truth::GetHighestValue(const std::vector<double>& prices) const
{
    double most = 0;
    for (uint32_t members = 1; members < 1U << links.size(); ++members)
    {
        std::vector<uint32_t> group;
        for (uint32_t i = 0; i < links.size(); ++i)
        {
            if ((members >> i & 1) != 0)
            {
                group.push_back(i);
            }
        }
        double value = 0;
        for (auto i : group)
        {
            value += prices[i] * GetRate(i, group);
        }
        most = std::max(most, value);
    }
    return most;
}

double
Truth::SearchHighestValue(const std::vector<double>& prices, uint32_t restarts) const
{
    std::vector<std::vector<double>> snr(links.size());
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        for (const auto& other : links)
        {
            snr[i].push_back(
                other.sender == links[i].receiver ? 0 : GetSnr(other.sender, links[i].receiver));
        }
    }
    auto getValue = [&](const std::vector<uint32_t>& group) {
        double value = 0;
        for (auto i : group)
        {
            double heard = 1;
            for (auto k : group)
            {
                heard += k == i ? 0 : snr[i][k];
            }
            value += prices[i] * GetRate(snr[i][i] / heard);
        }
        return value;
    };
    std::mt19937 random(1);
    double most = 0;
    for (uint32_t restart = 0; restart < restarts; ++restart)
    {
        std::vector<uint32_t> group;
        double value = 0;
        for (double heat = 0.03; heat > 1e-4; heat *= 1 - 0.1 / static_cast<double>(links.size()))
        {
            // A link joins or leaves, and half the time another leaves too.
            auto next = group;
            if (!next.empty() && random() % 2 == 0)
            {
                next.erase(next.begin() + random() % next.size());
            }
            const uint32_t link = random() % links.size();
            const bool joins = std::count(next.begin(), next.end(), link) == 0;
            next.erase(
                std::remove_if(next.begin(),
                               next.end(),
                               [&](auto k) { return k == link || (joins && Clash(link, k)); }),
                next.end());
            next.insert(next.end(), joins ? 1 : 0, link);
            if (const double tried = getValue(next);
                tried > value + heat * std::log(Draw(random, 0, 1)))
            {
                group = next;
                value = tried;
                most = std::max(most, value);
            }
        }
    }
    return most;
}

std::string
Truth::FindFault(const Solution& solution) const
{
    const double slack = 1e-12 * solution.length;
    std::vector<double> sent(links.size());
    double first = solution.length;
    double last = 0;
    for (const auto& t : solution.schedule)
    {
        // Interference rises only when something starts, so those instants are enough.
        std::vector<uint32_t> group;
        std::vector<double> rates;
        for (const auto& u : solution.schedule)
        {
            if (u.start <= t.start + slack && t.start + slack < u.start + u.duration - slack)
            {
                if (std::count(group.begin(), group.end(), u.link) > 0)
                {
                    return "a link sends twice at once";
                }
                group.push_back(u.link);
                rates.push_back(u.rate);
            }
        }
        for (std::size_t i = 0; i < group.size(); ++i)
        {
            if (rates[i] > GetRate(group[i], group) * (1 + 1e-8))
            {
                return "link " + std::to_string(group[i]) + " is too fast or in conflict";
            }
        }
        sent[t.link] += t.rate * t.duration;
        first = std::min(first, t.start);
        last = std::max(last, t.start + t.duration);
    }
    double priced = 0;
    for (std::size_t i = 0; i < links.size(); ++i)
    {
        if (sent[i] < links[i].demand * (1 - 1e-8) || !(solution.prices.at(i) >= 0))
        {
            return "link " + std::to_string(i) + " keeps a backlog or has a bad price";
        }
        priced += solution.prices[i] * links[i].demand;
    }
    if (first != 0 || last != solution.length)
    {
        return "the schedule does not span 0 to its length";
    }
    if (!(std::abs(priced - solution.lowerBound) <= 1e-8 * priced))
    {
        return "the prices do not add up to the bound";
    }
    return links.size() <= 14 && GetHighestValue(solution.prices) > 1 + 1e-9
               ? "a group has a value above 1"
               : "";
}

double
Truth::GetOptimum() const
{
    const Solution solution = Solve(ToProblem(), GetOptions(Method::EXACT));
    return links.size() <= 14 && FindFault(solution).empty() && solution.GetGap() <= 1e-7
               ? solution.length
               : NAN;
}

Problem
Truth::ToProblem() const
{
    return {links,
            [this](uint32_t a, uint32_t b) { return GetSnr(a, b); },
            table.empty() ? RateFunction::Shannon(bandwidth, spreadingGain)
                          : RateFunction::Table(table, spreadingGain),
            singleReception};
}

double
Draw(std::mt19937& random, double low, double high)
{
    return low + (high - low) * (static_cast<double>(random()) + 0.5) / 4294967296.0;
}

Truth
DrawTruth(Topology topology, uint32_t links, uint32_t seed)
{
    std::mt19937 random(seed);
    Truth truth;
    truth.spreadingGain = seed % 3 == 0 ? 1 : 32;
    if (seed % 3 == 2)
    {
        truth.table = {{0, 1e6}, {4, 2e6}, {9, 3e6}, {15, 5e6}, {22, 7e6}};
    }
    auto addNode = [&](const Vector& centre, double radius) {
        const double angle = Draw(random, 0, 2 * M_PI);
        truth.positions.push_back(centre +
                                  Vector(radius * std::cos(angle), radius * std::sin(angle), 0));
        return static_cast<uint32_t>(truth.positions.size() - 1);
    };
    truth.positions = {{0, 0, 0}, {400, 0, 0}, {200, 350, 0}};
    for (uint32_t i = 0; i < links; ++i)
    {
        uint32_t anchor = topology == Topology::STAR || topology == Topology::RINGS ? 0 : i % 3;
        anchor = topology == Topology::PAIRS ? addNode({}, Draw(random, 0, 700)) : anchor;
        anchor = topology == Topology::MESH ? random() % truth.positions.size() : anchor;
        const double length = topology == Topology::RINGS
                                  ? 120 + 70.0 * (i % 3)
                                  : Draw(random, anchor == 0 ? 90 : 40, 260);
        const uint32_t node = addNode(Vector(truth.positions[anchor]), length);
        const double demand = std::round(Draw(random, 1e5, 3e6));
        truth.links.push_back(topology == Topology::DOWNLINK ? Link{anchor, node, demand}
                                                             : Link{node, anchor, demand});
    }
    return truth;
}

Truth
DrawLoudPairs(uint32_t pairs, double spacing, uint32_t seed)
{
    std::mt19937 random(seed);
    Truth truth;
    truth.txPowerDbm = 10;
    const double side = spacing * std::sqrt(pairs);
    for (uint32_t i = 0; i < pairs; ++i)
    {
        const Vector sender{Draw(random, 0, side), Draw(random, 0, side), 0};
        truth.positions.push_back(sender);
        truth.positions.push_back(sender + Vector(Draw(random, 10, 50), 0, 0));
        truth.links.push_back({2 * i, 2 * i + 1, Draw(random, 1e5, 1e6)});
    }
    return truth;
}

Options
GetOptions(Method method, uint32_t clusters, double gap)
{
    Options options;
    options.method = method;
    options.clusters = clusters;
    options.gap = gap;
    options.timeLimit = INFINITY;
    return options;
}

} // namespace ns3::mccr
