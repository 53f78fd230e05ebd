"""Networks in PyTorch whose weights export as the plain layers of `models/corpus.npz`."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise

import torch
from torch import Tensor, nn

from fuge.dictionary.networks import Layers
from fuge.index.strings import Array

TRAITS_LEFT_OUT = 0.25
# Inputs are bytes, so a trait must be about this large to count as one of them.
TRAIT_SCALE = 32


class Network(nn.Module):
    """Takes bytes. The standardisation of its inputs is folded into the first layer on export."""

    def __init__(self, sample: Array, widths: Sequence[int], dropout: float = 0) -> None:
        super().__init__()
        sample = sample[:: len(sample) // 100_000 + 1]
        self.mean = torch.tensor(sample.mean(axis=0), dtype=torch.float32)
        self.scale = torch.tensor(1 / (sample.std(axis=0) + 16), dtype=torch.float32)
        self.layers = nn.ModuleList(nn.Linear(a, b) for a, b in pairwise([sample.shape[1], *widths]))
        self.noise = dropout

    def forward(self, inputs: Tensor) -> Tensor:
        values = (inputs.float() - self.mean) * self.scale
        if self.training and self.noise:
            # Noise from a few rows, rolled at random, is far cheaper to draw than one number an input.
            rows = torch.randn(61, values.shape[1]) * self.noise
            values = values + rows[torch.randint(61, (len(values),))]
        for layer in self.layers[:-1]:
            values = torch.relu(layer(values))
        return self.layers[-1](values)

    def export(self) -> Layers:
        layers = [(layer.weight.detach().numpy().copy(), layer.bias.detach().numpy().copy()) for layer in self.layers]
        weights = layers[0][0] * self.scale.numpy()
        layers[0] = weights, layers[0][1] - weights @ self.mean.numpy()
        return layers


class Traits(nn.Module):
    """What labels teach of each language. At times it is left out, so that a language without labels works too."""

    def __init__(self, languages: int, size: int) -> None:
        super().__init__()
        self.rows = nn.Parameter(torch.zeros(languages, size))

    def forward(self, languages: Tensor) -> Tensor:
        kept = torch.rand(len(languages), 1) > TRAITS_LEFT_OUT if self.training else 1
        return self.rows[languages] * kept * TRAIT_SCALE


def train(
    module: nn.Module,
    loss: Callable[[Tensor], Tensor],
    size: int,
    epochs: int,
    batch: int = 512,
    rate: float = 6e-3,
    decay: float = 0.1,
) -> None:
    """Minimise `loss` over shuffled batches of the numbers below `size`."""
    optimiser = torch.optim.AdamW(module.parameters(), lr=rate, weight_decay=decay, fused=True)
    schedule = torch.optim.lr_scheduler.OneCycleLR(
        optimiser, rate, total_steps=epochs * -(-size // batch), pct_start=0.1
    )
    module.train()
    for _ in range(epochs):
        for chosen in torch.randperm(size).split(batch):
            optimiser.zero_grad()
            loss(chosen).backward()
            nn.utils.clip_grad_norm_(module.parameters(), 2)
            optimiser.step()
            schedule.step()
    module.eval()
