// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_CHANNEL_NOTES_H
#define MCCR_CHANNEL_NOTES_H

#include "ns3/channel.h"

#include <set>

namespace ns3::mccr
{

/// What planners remember of one channel, for as long as it lives.
class ChannelNotes : public Object
{
  public:
    static TypeId GetTypeId();

    /// The notes aggregated to a channel, which are made on first use.
    static Ptr<ChannelNotes> Of(Ptr<Channel> channel);

    void WarnOnce(const std::string& text);

    bool wasRead{false};        //!< Whether a planner has asked its loss models
    bool hasRandomDelay{false}; //!< Whether its delay model has given one pair two delays

  private:
    std::set<std::string> m_said;
};

} // namespace ns3::mccr

#endif // MCCR_CHANNEL_NOTES_H
