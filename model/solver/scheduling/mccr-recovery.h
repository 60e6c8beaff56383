// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_RECOVERY_H
#define MCCR_RECOVERY_H

#include "../../problem/mccr-deadline.h"
#include "../core/mccr-model.h"

#include "ns3/mccr-schedule.h"

namespace ns3::mccr
{

/**
 * Turns phases that cover a model's demands into transmissions of single links.
 *
 * Machine m of a cluster is available in the phases that have at least m of its links. The rows of
 * the profile LP are the condition for preemptive scheduling on such machines (Gonzalez and Sahni,
 * 1978), and the construction is theirs. Each link adds at most two cuts.
 */
Schedule Recover(const Model& model, std::vector<Phase> phases, const Deadline& deadline = {});

} // namespace ns3::mccr

#endif // MCCR_RECOVERY_H
