// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_POWER_LEVELS_H
#define MCCR_POWER_LEVELS_H

#include "ns3/mccr-radio-choices.h"

namespace ns3::mccr
{

/// Throws Error unless the choices make sense.
void Validate(const RadioChoices& choices);

/// The nodes' levels as factors on their powers: 1, and then descending.
class PowerLevels
{
  public:
    explicit PowerLevels(const RadioChoices& choices = {});

    const std::vector<double>& Of(uint32_t node) const
    {
        const auto own = m_byNode.find(node);
        return own == m_byNode.end() ? m_common : own->second;
    }

    /// The most levels that a node has.
    std::size_t GetMost() const
    {
        return m_most;
    }

  private:
    std::vector<double> m_common;
    std::map<uint32_t, std::vector<double>> m_byNode;
    std::size_t m_most;
};

} // namespace ns3::mccr

#endif // MCCR_POWER_LEVELS_H
