// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_MESH_H
#define MCCR_MESH_H

#include "mccr-radio-model.h"

namespace ns3::mccr
{

/// Some nodes, of which any pair may become a hop. Here nodes go by their places.
class Mesh
{
  public:
    /// @param names the nodes' own numbers, ascending
    /// @param snr by place
    /// @param rules by the nodes' own numbers
    Mesh(std::vector<uint32_t> names,
         const Problem::Snr& snr,
         const RateFunction& rate,
         const ReceiverRules& rules);

    uint32_t GetCount() const
    {
        return m_names.size();
    }

    uint32_t GetName(uint32_t node) const
    {
        return m_names[node];
    }

    /// The place of a node's own number. Throws Error if it has none.
    uint32_t Find(uint32_t name) const;

    /// The link of a pair in the radio model.
    uint32_t GetHop(uint32_t from, uint32_t to) const
    {
        return to * GetCount() + from;
    }

    /// The hop of a link between the nodes' own numbers.
    uint32_t FindHop(const Link& link) const
    {
        return GetHop(Find(link.sender), Find(link.receiver));
    }

    /// The hops along some nodes.
    std::vector<uint32_t> GetHops(const std::vector<uint32_t>& nodes) const;

    const RadioModel& GetRadioModel() const
    {
        return m_radio;
    }

    /// 0 if the receiver cannot detect the signal.
    double GetSnr(uint32_t from, uint32_t to) const
    {
        return m_radio.GetSignal({GetHop(from, to)});
    }

    /// The rate alone; 0 if the pair is no hop.
    double GetSolo(uint32_t hop) const
    {
        return (*m_solo)[hop];
    }

    double GetSolo(uint32_t from, uint32_t to) const
    {
        return GetSolo(GetHop(from, to));
    }

    /// Gives it the choices of its problem, which names nodes by their own numbers.
    void Choose(const RadioChoices& choices);

    const RadioChoices& GetChoices() const
    {
        return m_choices;
    }

    /// The problem of some links between the nodes' own numbers.
    Problem GetProblem(std::vector<Link> links) const;

  private:
    std::vector<uint32_t> m_names;
    RadioModel m_radio;
    std::shared_ptr<const std::vector<double>> m_solo;
    RadioChoices m_choices;
};

} // namespace ns3::mccr

#endif // MCCR_MESH_H
