// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef MCCR_TUNE_H
#define MCCR_TUNE_H

#include "model/solver/core/mccr-tuning.h"

namespace ns3::mccr
{

/**
 * The default tuning with some changes, such as "perturbations=2,column generation=0.5". A name is
 * that of a member of Tuning, or of a stage whose fraction it sets.
 * @throws Error if a name is unknown, or a value is no positive number
 */
Tuning ParseTuning(const std::string& changes);

} // namespace ns3::mccr

#endif // MCCR_TUNE_H
