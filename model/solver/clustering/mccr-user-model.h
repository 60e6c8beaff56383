// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_USER_MODEL_H
#define MCCR_USER_MODEL_H

#include "../core/mccr-model.h"

#include <functional>

namespace ns3::mccr
{

/// A cluster's rate from how many links of each are active.
using CountsRate = std::function<double(uint32_t, const std::vector<uint32_t>&)>;

/// The model of a user's own function of profiles. Throws Error on bad input.
Model MakeUserModel(const std::vector<std::vector<double>>& demands, const CountsRate& rate);

/// Recovery may leave machines idle, so this throws Error if one link fewer lowers a phase's rate.
void RequireMonotone(const Model& model, const std::vector<Phase>& phases);

} // namespace ns3::mccr

#endif // MCCR_USER_MODEL_H
