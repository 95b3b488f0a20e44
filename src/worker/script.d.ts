/** main.ts and all that it imports, as the text of one script. A bundler leaves a string as it is. */
export declare const script: string;
