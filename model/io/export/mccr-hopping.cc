// SPDX-License-Identifier: GPL-2.0-or-later

#include "mccr-hopping.h"

#include "../../problem/mccr-text.h"

#include "ns3/mccr-error.h"
#include "ns3/mccr-radio-choices.h"

#include <algorithm>
#include <numeric>

namespace ns3::mccr
{

namespace
{

/// A search for the largest clique, in which two offsets are joined if they never collide.
class OffsetSearch
{
  public:
    explicit OffsetSearch(const std::vector<uint16_t>& sequence)
        : m_collides(sequence.size(), false)
    {
        const std::size_t length = sequence.size();
        for (std::size_t shift = 0; shift < length; ++shift)
        {
            for (std::size_t i = 0; i < length; ++i)
            {
                if (sequence[i] == sequence[(i + shift) % length])
                {
                    m_collides[shift] = true;
                }
            }
        }
    }

    /// @param candidates the offsets, ascending, that collide with none of the chosen ones
    void Extend(const std::vector<uint16_t>& candidates)
    {
        if (m_chosen.size() > best.size())
        {
            best = m_chosen;
        }
        for (std::size_t i = 0;
             m_chosen.size() + candidates.size() - i > best.size() && m_stepsLeft > 0;
             ++i)
        {
            --m_stepsLeft;
            std::vector<uint16_t> rest;
            for (std::size_t j = i + 1; j < candidates.size(); ++j)
            {
                if (!m_collides[candidates[j] - candidates[i]])
                {
                    rest.push_back(candidates[j]);
                }
            }
            m_chosen.push_back(candidates[i]);
            Extend(rest);
            m_chosen.pop_back();
        }
    }

    std::vector<uint16_t> best;

  private:
    std::vector<bool> m_collides; //!< By the difference of two offsets
    std::vector<uint16_t> m_chosen;
    uint32_t m_stepsLeft{200000};
};

} // namespace

std::vector<uint16_t>
FindSeparateOffsets(const std::vector<uint16_t>& sequence)
{
    if (sequence.empty() || sequence.size() > RadioChoices::MAX_CHANNELS)
    {
        throw Error(Join("ExportSettings::hoppingSequence takes 1 to ",
                         RadioChoices::MAX_CHANNELS,
                         " channels, not ",
                         sequence.size()));
    }
    std::vector<uint16_t> all(sequence.size());
    std::iota(all.begin(), all.end(), 0);
    OffsetSearch search(sequence);
    search.Extend(all);
    return search.best;
}

} // namespace ns3::mccr
