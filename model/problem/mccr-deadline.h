// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_DEADLINE_H
#define MCCR_DEADLINE_H

#include <exception>
#include <functional>
#include <utility>

namespace ns3::mccr
{

/// A step would end too long after the time limit or an interrupt. Whoever set the deadline catches
/// it.
struct Overtime : std::exception
{
};

/// The moment at which a step that is of no use half done is abandoned.
class Deadline
{
  public:
    /// Never.
    Deadline() = default;

    /// @param getSecondsLeft is asked each time, from any thread, since an interrupt moves it
    explicit Deadline(std::function<double()> getSecondsLeft)
        : m_getSecondsLeft(std::move(getSecondsLeft))
    {
    }

    /**
     * Throws Overtime if it has passed.
     * @param items links or transmissions that must be sorted or swept before the next call
     */
    void Require(std::size_t items = 0) const
    {
        if (m_getSecondsLeft && SECONDS_PER_ITEM * static_cast<double>(items) > m_getSecondsLeft())
        {
            throw Overtime();
        }
    }

  private:
    /// About what an optimised build takes to allocate, fill and sort one.
    static constexpr double SECONDS_PER_ITEM = 2e-7;

    std::function<double()> m_getSecondsLeft;
};

} // namespace ns3::mccr

#endif // MCCR_DEADLINE_H
