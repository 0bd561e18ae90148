export const MODEL_NAME = "Xenova/all-MiniLM-L6-v2";
export const MODEL_DIMENSIONS = 384;
/** The 8-bit weights: a quarter of the size and twice the speed. */
export const MODEL_WEIGHTS = "onnx/model_quantized.onnx";
export const MODEL_FILES = ["config.json", "tokenizer.json", "tokenizer_config.json", MODEL_WEIGHTS];

/** So few are neither shared out among threads nor made to wait behind a batch. */
export const FEW_TEXTS = 16;

export interface ModelSource {
  modelDir: string;
  modelHub: string;
}
