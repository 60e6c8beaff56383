// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_AIRTIME_H
#define MCCR_AIRTIME_H

#include <cstdint>
#include <vector>

namespace ns3::mccr
{

/// The rate over the time of one grant. Frames are cut from its front.
class Airtime
{
  public:
    Airtime() = default;

    /// @param rate bit/s
    Airtime(int64_t ticks, double rate);

    /// Adds ticks at the end. At the rate 0 the radio stays on, but they carry nothing.
    void Append(int64_t ticks, double rate);

    int64_t GetTicks() const
    {
        return m_ticks;
    }

    /// The bits that it carries, counted no further than a limit.
    double GetBits(double limit) const;

    /// Removes the whole ticks that a frame needs, or all that is left, and returns how many.
    int64_t TakeBits(double bits);

    void TakeTicks(int64_t ticks);

    /// Removes ticks from the end.
    void Shorten(int64_t ticks);

  private:
    struct Segment
    {
        int64_t ticks;
        double rate;
    };

    std::vector<Segment> m_segments;
    std::size_t m_first{0}; //!< Those before it are used up
    int64_t m_ticks{0};
};

} // namespace ns3::mccr

#endif // MCCR_AIRTIME_H
