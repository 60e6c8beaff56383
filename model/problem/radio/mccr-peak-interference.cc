// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-peak-interference.h"

#include "../mccr-power-sum.h"
#include "mccr-kernels.h"
#include "mccr-radio-model.h"

namespace ns3::mccr
{

namespace
{

/// Their masks stay in the cache while the matrix streams past.
constexpr std::size_t GROUPS_AT_ONCE = 64;
/// A group of at least one link in this many is summed faster by a mask than link by link.
constexpr std::size_t DENSE = 12;
constexpr std::size_t RECEIVERS_PER_TASK = 64;

bool
IsPlain(const Mode& mode)
{
    return IsTunedAlike(mode, Mode{});
}

/// One receiver hears one total per epoch, so a tree of maxima answers in logarithmic time.
std::vector<double>
GetPeaksAtOneReceiver(const Problem& problem, const Schedule& schedule, const Timeline& timeline)
{
    const std::size_t leaves = timeline.epochs + 1;
    std::vector<PowerSum> tree(2 * leaves);
    for (const auto& span : timeline.spans)
    {
        const double power =
            problem.GetRadioModel().GetSignal(GetMode(schedule[span.transmission]));
        tree[leaves + span.first].Add(power);
        tree[leaves + span.last].Add(-power);
    }
    for (std::size_t leaf = leaves + 1; leaf < tree.size(); ++leaf)
    {
        tree[leaf].Add(tree[leaf - 1]);
    }
    for (std::size_t node = leaves - 1; node > 0; --node)
    {
        tree[node] = std::max(tree[2 * node], tree[2 * node + 1]);
    }

    std::vector<double> peaks(schedule.size());
    for (const auto& span : timeline.spans)
    {
        PowerSum peak;
        for (auto from = leaves + span.first, to = leaves + span.last; from < to;
             from /= 2, to /= 2)
        {
            peak = from % 2 == 1 ? std::max(peak, tree[from++]) : peak;
            peak = to % 2 == 1 ? std::max(peak, tree[--to]) : peak;
        }
        peaks[span.transmission] =
            peak.Without(problem.GetRadioModel().GetSignal(GetMode(schedule[span.transmission])));
    }
    return peaks;
}

std::vector<double>
GetPeaksByEpoch(const Problem& problem,
                const Schedule& schedule,
                const Timeline& timeline,
                const Deadline& deadline,
                Workers& workers)
{
    std::vector<double> peaks(schedule.size());
    std::vector<Timeline::Span> active;
    auto next = timeline.spans.begin();
    for (uint32_t epoch = 0; epoch < timeline.epochs;)
    {
        std::vector<Group> groups;
        std::vector<uint32_t> transmissions;
        for (; epoch < timeline.epochs && groups.size() < GROUPS_AT_ONCE; ++epoch)
        {
            auto isOver = [epoch](const auto& span) { return span.last <= epoch; };
            active.erase(std::remove_if(active.begin(), active.end(), isOver), active.end());
            for (; next != timeline.spans.end() && next->first == epoch; ++next)
            {
                active.push_back(*next);
            }
            groups.emplace_back();
            for (const auto& span : active)
            {
                groups.back().push_back(GetMode(schedule[span.transmission]));
                transmissions.push_back(span.transmission);
            }
        }
        auto transmission = transmissions.begin();
        for (const auto& heard : SumInterference(problem, groups, deadline, workers))
        {
            for (double power : heard)
            {
                double& peak = peaks[*transmission++];
                peak = std::max(peak, power);
            }
        }
    }
    return peaks;
}

/// The interference at one member of a group, from the powers at its receiver.
double
Sum(const double* powers, const Group& group, std::size_t member)
{
    double sum = 0;
    for (std::size_t from = 0; from < group.size(); ++from)
    {
        sum += from == member ? 0 : powers[group[from].link];
    }
    return sum;
}

/// Sums some groups at full power on the first channel, receiver by receiver.
void
SumPlainGroups(const Problem& problem,
               const std::vector<Group>& groups,
               const std::vector<uint32_t>& chosen,
               const Deadline& deadline,
               Workers& workers,
               std::vector<std::vector<double>>& interference)
{
    const std::size_t links = problem.GetLinks().size();
    // For each link, its chosen groups and its place in each.
    std::vector<std::vector<std::pair<uint32_t, uint32_t>>> places(links);
    std::vector<std::vector<uint8_t>> masks(chosen.size());
    for (std::size_t i = 0; i < chosen.size(); ++i)
    {
        const Group& group = groups[chosen[i]];
        masks[i].resize(group.size() * DENSE >= links ? links : 0);
        interference[chosen[i]].resize(group.size());
        for (uint32_t member = 0; member < group.size(); ++member)
        {
            places[group[member].link].emplace_back(i, member);
            // A faulty schedule may have one link twice, which a mask cannot say.
            if (!masks[i].empty() && masks[i][group[member].link]++ != 0)
            {
                masks[i].clear();
            }
        }
    }
    workers.ForEach((links + RECEIVERS_PER_TASK - 1) / RECEIVERS_PER_TASK, [&](std::size_t task) {
        deadline.Require();
        const std::size_t last = std::min(links, (task + 1) * RECEIVERS_PER_TASK);
        for (auto to = task * RECEIVERS_PER_TASK; to < last; ++to)
        {
            const double* powers = problem.GetPowersAt(to);
            for (const auto& [i, member] : places[to])
            {
                const uint8_t* mask = masks[i].data();
                interference[chosen[i]][member] =
                    masks[i].empty()
                        ? Sum(powers, groups[chosen[i]], member)
                        : SumMasked(powers, mask, to) +
                              SumMasked(powers + to + 1, mask + to + 1, links - to - 1);
            }
        }
    });
}

} // namespace

std::vector<std::vector<double>>
SumInterference(const Problem& problem,
                const std::vector<Group>& groups,
                const Deadline& deadline,
                Workers& workers)
{
    std::vector<std::vector<double>> interference(groups.size());
    std::vector<uint32_t> plain;
    std::vector<uint32_t> others;
    for (uint32_t g = 0; g < groups.size(); ++g)
    {
        const bool isPlain = !problem.GetRadioModel().HasAcks() &&
                             std::all_of(groups[g].begin(), groups[g].end(), IsPlain);
        (isPlain ? plain : others).push_back(g);
        if (plain.size() == GROUPS_AT_ONCE || (!plain.empty() && g + 1 == groups.size()))
        {
            SumPlainGroups(problem, groups, plain, deadline, workers, interference);
            plain.clear();
        }
    }
    workers.ForEach(others.size(), [&](std::size_t i) {
        deadline.Require();
        interference[others[i]] = problem.GetRadioModel().GetInterference(groups[others[i]]);
    });
    return interference;
}

std::vector<double>
GetPeakInterference(const Problem& problem,
                    const Schedule& schedule,
                    const Timeline& timeline,
                    const Deadline& deadline,
                    Workers& workers)
{
    deadline.Require(schedule.size());
    return problem.HasOneReceiver()
               ? GetPeaksAtOneReceiver(problem, schedule, timeline)
               : GetPeaksByEpoch(problem, schedule, timeline, deadline, workers);
}

} // namespace ns3::mccr
