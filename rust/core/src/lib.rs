//! Search and scoring for multi-brand TV airtime allocation.
