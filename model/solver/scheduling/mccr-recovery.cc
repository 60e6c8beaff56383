// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-recovery.h"

namespace ns3::mccr
{

namespace
{

/// Chaining phases takes quadratic time.
constexpr std::size_t MAX_CHAINED_PHASES = 300;

/// A stretch of time in which a machine is available.
struct Piece
{
    double from;
    double to;
    double rate;
    uint16_t level;
    uint16_t channel;

    Piece Cut(double first, double last) const
    {
        return {std::max(from, first), std::min(to, last), rate, level, channel};
    }
};

/// Pieces that do not overlap, in order of time, and the bits that they carry.
struct Machine
{
    void Append(const Piece& piece)
    {
        if (piece.to <= piece.from || piece.rate <= 0)
        {
            return;
        }
        bits += piece.rate * (piece.to - piece.from);
        if (!pieces.empty() && pieces.back().to == piece.from && pieces.back().rate == piece.rate &&
            IsTunedAlike(pieces.back(), piece))
        {
            pieces.back().to = piece.to;
            return;
        }
        pieces.push_back(piece);
    }

    std::vector<Piece> pieces;
    double bits{0};
};

/// Machine a until an instant, then machine b.
Machine
Splice(const Machine& a, const Machine& b, double instant)
{
    Machine spliced;
    spliced.pieces.reserve(std::max(a.pieces.size(), b.pieces.size()) + 1);
    for (const auto& piece : a.pieces)
    {
        spliced.Append(piece.Cut(0, instant));
    }
    for (const auto& piece : b.pieces)
    {
        spliced.Append(piece.Cut(instant, INFINITY));
    }
    return spliced;
}

/// The instant at which Splice(large, small) carries the demand, which lies between their bits.
double
FindSwitch(const Machine& large, const Machine& small, double demand)
{
    double missing = demand - small.bits;
    double now = 0;
    auto a = large.pieces.begin();
    auto b = small.pieces.begin();
    while (a != large.pieces.end() && missing > 0)
    {
        const bool inA = a->from <= now;
        const bool inB = b != small.pieces.end() && b->from <= now;
        double next = inA ? a->to : a->from;
        if (b != small.pieces.end())
        {
            next = std::min(next, inB ? b->to : b->from);
        }
        const double slope = (inA ? a->rate : 0) - (inB ? b->rate : 0);
        if (slope * (next - now) >= missing)
        {
            return std::min(next, now + missing / slope);
        }
        missing -= slope * (next - now);
        now = next;
        a += inA && a->to <= now ? 1 : 0;
        b += inB && b->to <= now ? 1 : 0;
    }
    return now;
}

/// How many links could go on from one profile into the other at nearly the same rate.
double
GetContinuity(const Column& a, const Column& b)
{
    double continuity = 0;
    for (const auto& entry : a)
    {
        if (const ColumnEntry* other = FindEntry(b, entry.cluster);
            other && entry.rate > 0 && IsTunedAlike(entry, *other))
        {
            const double ratio =
                std::min(entry.rate, other->rate) / std::max(entry.rate, other->rate);
            continuity += std::min(entry.count, other->count) * std::pow(ratio, 4);
        }
    }
    return continuity;
}

/// Follows each phase with the most similar one left, which saves a framed MAC many headers.
void
Chain(std::vector<Phase>& phases)
{
    for (auto next = phases.begin() + 1; next < phases.end(); ++next)
    {
        std::vector<double> continuities;
        std::transform(
            next,
            phases.end(),
            std::back_inserter(continuities),
            [&](const Phase& phase) { return GetContinuity(next[-1].column, phase.column); });
        std::iter_swap(next,
                       next + (std::max_element(continuities.begin(), continuities.end()) -
                               continuities.begin()));
    }
}

/// @param open a piece for each phase that has the cluster, and how many machines it has
void
RecoverCluster(const Cluster& cluster,
               const std::vector<std::pair<Piece, uint32_t>>& open,
               Schedule& schedule)
{
    uint32_t untouched = 0;
    std::vector<Machine> large; // These carry the current demand; the smallest is last.
    std::vector<Machine> small; // These do not; the largest is last, and untouched ones follow.
    auto getLargestSmall = [&]() -> Machine& {
        if (small.empty())
        {
            small.emplace_back();
            ++untouched;
            for (const auto& [piece, count] : open)
            {
                small.back().Append(count >= untouched ? piece : Piece{});
            }
        }
        return small.back();
    };

    for (std::size_t rank = 0; rank < cluster.links.size(); ++rank)
    {
        const double demand = cluster.demands[rank];
        while (getLargestSmall().bits >= demand)
        {
            large.push_back(std::move(small.back()));
            small.pop_back();
        }
        Machine taken;
        if (large.empty())
        {
            // Short only by rounding, which Incumbent makes up for.
            taken = std::move(small.back());
            small.pop_back();
        }
        else
        {
            const double instant = FindSwitch(large.back(), small.back(), demand);
            taken = Splice(large.back(), small.back(), instant);
            small.back() = Splice(small.back(), large.back(), instant);
            large.pop_back();
        }
        for (const auto& piece : taken.pieces)
        {
            schedule.push_back({cluster.links[rank],
                                piece.from,
                                piece.to - piece.from,
                                piece.rate,
                                piece.level,
                                piece.channel});
        }
    }
}

} // namespace

Schedule
Recover(const Model& model, std::vector<Phase> phases, const Deadline& deadline)
{
    if (phases.size() > 2 && phases.size() <= MAX_CHAINED_PHASES)
    {
        Chain(phases);
    }
    std::vector<std::vector<std::pair<Piece, uint32_t>>> open(model.clusters.size());
    std::size_t pieces = 2 * model.linkCount;
    double now = 0;
    for (const auto& [column, duration] : phases)
    {
        for (const auto& entry : column)
        {
            open[entry.cluster].push_back(
                {{now, now + duration, entry.rate, entry.level, entry.channel}, entry.count});
            pieces += entry.count;
        }
        now += duration;
    }
    // They must be sorted and checked too.
    deadline.Require(3 * pieces);
    Schedule schedule;
    schedule.reserve(pieces);
    for (std::size_t j = 0; j < open.size(); ++j)
    {
        deadline.Require();
        RecoverCluster(model.clusters[j], open[j], schedule);
    }
    return schedule;
}

} // namespace ns3::mccr
