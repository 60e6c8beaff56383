// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_INTERFERENCE_H
#define MCCR_INTERFERENCE_H

#include "../../problem/mccr-power-sum.h"
#include "../frame/mccr-frame.h"

#include "ns3/mccr-drop-reason.h"
#include "ns3/mccr-error-model.h"

#include <cmath>
#include <map>
#include <optional>
#include <queue>

namespace ns3::mccr
{

/// Why a radio decodes a frame.
enum class Role
{
    ADDRESSED, //!< It is meant for this radio
    OVERHEARD, //!< Upper layers take it if it arrives, and it is no loss if it does not
    SNIFFED,   //!< For a capture, which must leave no trace in the run
};

/**
 * All signals on one channel at one antenna, and the SINR that each frame under reception meets.
 *
 * Signals expire when the next event comes, so one that is only interference costs no event.
 * Frames are scored only when the total power changes, so back-to-back frames cost O(1) each.
 * Times are ticks of the simulator's clock.
 */
class Interference
{
  public:
    /// A frame under reception.
    struct Reception
    {
        std::shared_ptr<const Frame> frame;
        double power; //!< Over the noise
        int64_t start;
        int64_t end;
        Role role;
        std::optional<DropReason> fate;
        bool isForeign{false};
        int64_t scoredUntil{0};
        double score{0};
        double leastSinr{INFINITY};
        double mostForeign{0}; //!< The peak of the foreign power, unless it is foreign itself
    };

    /// Scores a frame over some ticks at a SINR.
    using Scorer = std::function<double(const Reception&, double sinr, int64_t ticks)>;

    explicit Interference(Scorer scorer);

    /**
     * The start of a frame that the channel delivers now. It delays each frame as a whole, so as a
     * sender comes nearer, one would begin before the last has ended. No real signal overtakes
     * itself.
     */
    int64_t TakeTurn(const void* sender, int64_t now, int64_t ticks);

    /// Adds any signal, in units of the noise.
    void AddSignal(double power, bool isForeign, int64_t now, int64_t end);

    /// The power of the foreign signals that are on the air.
    double GetForeignPower(int64_t now);

    /// Follows a frame whose signal was just added. Returns its key.
    uint64_t Begin(Reception reception);

    /// Returns a frame at its end, with its full score.
    Reception End(uint64_t key);

    /// Dooms every frame that lasts beyond now.
    void Spoil(int64_t now, DropReason reason);

    bool IsReceiving() const;

  private:
    using Signal = std::tuple<int64_t, double, bool>; //!< End, power, and whether it is foreign

    void Advance(int64_t now);
    void Score(Reception& reception) const;

    Scorer m_scorer;
    std::priority_queue<Signal, std::vector<Signal>, std::greater<>> m_signals;
    std::map<uint64_t, Reception> m_receptions;
    /// For the senders that were heard of late, in their order, until when.
    std::vector<std::pair<const void*, int64_t>> m_heardUntil;
    std::size_t m_mostHeard{0};     //!< At this many, those that have ended are forgotten
    std::size_t m_ownReceptions{0}; //!< Those that are not foreign
    uint64_t m_nextKey{0};
    int64_t m_clock{0};
    PowerSum m_total;   //!< From m_clock on
    PowerSum m_foreign; //!< The foreign part of m_total
    std::size_t m_foreignCount{0};
    PowerSum m_level; //!< Until m_clock, since any frame was last scored
};

} // namespace ns3::mccr

#endif // MCCR_INTERFERENCE_H
