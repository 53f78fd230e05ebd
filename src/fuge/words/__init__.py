"""What an answer is: an analysis, its notation, trees and their drawings, word classes, and folding."""
