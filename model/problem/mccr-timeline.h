// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TIMELINE_H
#define MCCR_TIMELINE_H

#include "mccr-mode.h"

#include "ns3/mccr-schedule.h"

#include <algorithm>
#include <optional>

namespace ns3::mccr
{

/// Times closer than this fraction of a schedule's length are one instant.
constexpr double TIME_SLACK = 1e-12;

/// What is wrong with the first transmission that has no link or a meaningless number.
std::optional<std::string> FindMalformed(const Schedule& schedule, std::size_t linkCount);

/**
 * Who overlaps whom in a schedule, without the times.
 *
 * An epoch is a largest set of transmissions on the air together. Two transmissions overlap
 * exactly if they share an epoch, and interference peaks in an epoch.
 */
struct Timeline
{
    /// A transmission lasts through the epochs [first, last).
    struct Span
    {
        uint32_t transmission;
        uint32_t first;
        uint32_t last;
    };

    explicit Timeline(const Schedule& schedule);

    /**
     * Lays the transmissions out anew, as early as possible, with no overlap that the schedule
     * did not have.
     *
     * @param place takes a transmission's index and its earliest start; returns when it is over
     */
    template <typename Instant, typename Place>
    void Retime(Place place) const
    {
        std::vector<Instant> opens(epochs + 1);
        uint32_t epoch = 0;
        for (const Span& span : spans)
        {
            for (; epoch < span.first; ++epoch)
            {
                opens[epoch + 1] = std::max(opens[epoch + 1], opens[epoch]);
            }
            opens[span.last] = std::max(opens[span.last], place(span.transmission, opens[epoch]));
        }
    }

    std::vector<Span> spans; //!< By start, without those too short to tell from an instant
    uint32_t epochs{0};
};

/// The schedule's own length. Without one, as in a table of results, the stated length stands.
double GetLengthOr(const Schedule& schedule, double stated);

/// The distinct instants at which the transmissions of a schedule start, which must be in that
/// order.
std::vector<double> GetStarts(const Schedule& schedule);

/// A stretch in which no transmission starts but at its beginning, from which they count.
using Block = Schedule;

/// Cuts a schedule at each of its GetStarts. Empty if that would make too many pieces.
std::vector<Block> CutIntoBlocks(const Schedule& schedule, std::size_t mostPieces);

/// The blocks one after the other. A link that goes on at its rate keeps one transmission.
Schedule Concatenate(const std::vector<Block>& blocks, std::size_t links);

/// The modes that are active together, at up to count instants spread over the schedule.
std::vector<Group> SampleGroups(const Schedule& schedule, std::size_t count);

} // namespace ns3::mccr

#endif // MCCR_TIMELINE_H
