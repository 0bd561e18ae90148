package main

import (
	"context"
	"errors"
	"fmt"
	"log"
	"os"
	"time"

	"github.com/getsentry/sentry-go"
)

type CardError struct{ order int }

func (e *CardError) Error() string { return fmt.Sprintf("card over its limit for order %d", e.order) }

type Till struct{ stock map[string]int }

func (t *Till) restock(item string) {
	t.stock[item]++
}

func charge(order int) error {
	return errors.Join(&CardError{order}, errors.New("no wallet"))
}

func pay(order int) {
	hub := sentry.CurrentHub().Clone()
	transaction := sentry.StartTransaction(sentry.SetHubOnContext(context.Background(), hub), "POST /pay")
	defer transaction.Finish()
	sentry.NewLogger(transaction.Context()).Warn().String("gateway", "acme").Emitf("Retrying payment %d", order)
	if err := charge(order); err != nil {
		hub.CaptureException(fmt.Errorf("payment failed: %w", err))
	}
}

func closeShop() {
	defer sentry.Recover()
	new(Till).restock("kettle")
}

func main() {
	err := sentry.Init(sentry.ClientOptions{
		Release: "shop@1.2.0", Environment: "staging", EnableTracing: true, TracesSampleRate: 1, AttachStacktrace: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	defer sentry.Flush(30 * time.Second)
	sentry.ConfigureScope(func(scope *sentry.Scope) {
		scope.SetUser(sentry.User{ID: "42", Email: "ada@example.com"})
		scope.SetTag("service", "checkout")
		scope.SetContext("cart", sentry.Context{"items": 3, "password": os.Getenv("SHOP_SECRET")})
	})
	sentry.AddBreadcrumb(&sentry.Breadcrumb{Category: "cart", Message: "added a kettle"})

	pay(1001)
	pay(1002)
	closeShop()
	sentry.CaptureMessage("the shop is closing")
}
